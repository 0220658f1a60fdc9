import { ASSIGNMENT_FILE, type Assignment } from '../../engine/course/assignment.js';
import { COURSE_FILE, filesOf } from '../../engine/course/outline.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { UsageError } from '../../engine/errors.js';
import { jsonText } from '../../engine/values/json.js';
import { practiceCaseFiles } from '../../host/cases/case-files.js';
import { pack } from '../../host/cases/prepared.js';
import { bundleCourseCode, findCourseCode } from '../../host/course/code.js';
import { type Course, narrowed, readCourseFile } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { publicData } from '../../host/course/public-data.js';
import { kitFiles } from '../../host/files/kit-files.js';
import { type Files, readTree } from '../../host/files/tree.js';
import { kitRoot } from '../../host/kit.js';
import type { Build } from '../../host/modules/builds.js';
import { noticesFor } from '../../host/modules/notices.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { starterFile } from '../../host/programs/settings.js';
import { programHandout } from './program.js';
import { handoutReadme } from './readme.js';

const LAB = 'fixtures/lab.ts';
const STUDENT_DOCS =
  /^docs\/((students|feedback|pictures|lab|judging|programs)\.md|playground\.png)$/;

async function practiceFiles(judge: CourseJudge, id: string): Promise<Files> {
  const exercise = await loadExercise(judge.course, id);
  const files: Files = await publicData(exercise);
  if (exercise.program) return new Map([...files, ...(await programHandout(judge, exercise))]);
  for (const caseFile of practiceCaseFiles(exercise, judge)) {
    const { file, bytes } = await pack(exercise, caseFile);
    files.set(file, bytes);
  }
  return files;
}

async function publicCode(course: Course): Promise<Files> {
  const sources = [...course.ids.flatMap((id) => [filesOf(id).spec, filesOf(id).trace]), LAB];
  const files: Files = new Map();
  const builds: Build[] = [];
  for (const source of sources.filter((file) => findCourseCode(course, file))) {
    const build = await bundleCourseCode(course, source, 'public');
    builds.push(build);
    files.set(source.replace(/\.ts$/, '.cjs'), build.code);
  }
  const notices = noticesFor(course.root, builds);
  return notices ? files.set('fixtures/NOTICES.txt', notices) : files;
}

/**
 * A student repo: the kit, the chosen exercises, and no reference or attempt.
 * It is public, so its cases are always the practice ones, whatever the judge's seed is.
 */
export async function handoutFiles(
  judge: CourseJudge,
  ids: string[],
  assignment?: Assignment,
): Promise<Files> {
  if (judge.course.outline.handout) {
    throw new UsageError('This course is itself a handout. Give --course the full course.');
  }
  const course = narrowed(judge.course, ids);
  const parts: Iterable<[string, Uint8Array | string]>[] = [
    kitFiles(),
    [...readTree(kitRoot, 'docs')].filter(([name]) => STUDENT_DOCS.test(name)),
    await publicCode(course),
    Object.entries({
      [COURSE_FILE]: jsonText({ ...course.outline, handout: true }),
      'README.md': handoutReadme(course, assignment),
      ...(assignment && { [ASSIGNMENT_FILE]: jsonText(assignment) }),
      '.gitignore': 'node_modules/\n',
      '.gitattributes':
        '* text=auto eol=lf\n*.br binary\n*.png binary\n*.in -text\n*.ans -text\n*.out -text\n/fixtures/** -text\n/data/** -text\n',
    }),
  ];
  for (const id of course.ids) {
    judge.onEvent?.({ kind: 'preparing', what: `Packing ${id}` });
    // A missing page should stop the instructor now, not a student later.
    for (const page of [starterFile(course, id), filesOf(id).hints]) readCourseFile(course, page);
    parts.push(
      readTree(course.root, `exercises/${id}`),
      await practiceFiles({ ...judge, seed: PRACTICE_SEED, onEvent: undefined }, id),
    );
  }
  return new Map(parts.flatMap((part) => [...part]));
}
