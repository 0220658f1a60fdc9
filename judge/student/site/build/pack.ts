// What the judge's worker needs of one exercise: what a handout holds, in a form for a browser.
import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { filesOf } from '../../../engine/course/outline.js';
import { readSpec } from '../../../engine/course/spec.js';
import { PRACTICE_SEED, subjectOf } from '../../../engine/course/test-case.js';
import { messageOf } from '../../../engine/errors.js';
import { ALLOWED_BUILTINS } from '../../../engine/sandbox/builtins.js';
import { checkAnswer } from '../../../engine/verdicts/check-answer.js';
import { practiceCaseFiles } from '../../../host/cases/case-files.js';
import { preparedBytes } from '../../../host/cases/prepared.js';
import { bundleCourseCode } from '../../../host/course/code.js';
import type { DataFiles } from '../../../host/course/data-files.js';
import { type CourseExercise, loadExercise } from '../../../host/course/exercise.js';
import { publicData } from '../../../host/course/public-data.js';
import { tracedIds } from '../../../host/course/traces.js';
import type { Build } from '../../../host/modules/builds.js';
import type { CourseJudge } from '../../../host/open-judge.js';
import { isProgram } from '../../../host/programs/settings.js';
import type { Pack, Packed } from '../content.js';
import { runCourseCode } from '../judge/course-code.js';

export async function packed(content: Uint8Array | string): Promise<Packed> {
  return (await promisify(gzip)(content)).toString('base64');
}

/** Loads the spec as a browser would, and has each of its checkers check an answer. */
async function obstacleIn(exercise: CourseExercise, data: DataFiles): Promise<string | undefined> {
  const { course, id, build, groups, source } = exercise;
  const require = createRequire(course.root);
  const nodeModule = (name: string) =>
    ALLOWED_BUILTINS.includes(name) ? require(`node:${name}`) : undefined;
  // A fault in the cases is the course's, and stops the command.
  const cases = await Promise.all(groups.map((group) => source.cases(group, PRACTICE_SEED)));
  const lacked = new Set<string>();
  try {
    const surroundings = {
      id,
      data,
      path: posix,
      nodeModule,
      onLacking: (name: string) => lacked.add(name),
    };
    const spec = readSpec(runCourseCode(build.code, surroundings), filesOf(id).spec);
    for (const [i, group] of spec.groups.entries()) {
      const answered = cases[i].filter(({ kind }) => kind !== 'throws');
      for (const test of new Map(answered.map((each) => [subjectOf(each), each])).values())
        checkAnswer({ ...exercise, ...spec }, group, test, test.expected);
    }
  } catch (error) {
    if (lacked.size === 0) return `its spec fails outside Node: ${messageOf(error)}`;
  }
  // A checker may well catch the error, and blame the answer.
  return lacked.size > 0
    ? `its spec uses ${[...lacked].join(' and ')}, which a browser does not have`
    : undefined;
}

/** The pack and the course's code in it, or else why a browser cannot run the exercise. */
export async function packOf(
  judge: CourseJudge,
  id: string,
): Promise<{ pack: Pack; builds: Build[] } | { obstacle: string }> {
  const { course } = judge;
  if (isProgram(course, id)) return { obstacle: 'it is a program, which a browser cannot run' };
  const exercise = await loadExercise(course, id);
  const data = await publicData(exercise);
  const obstacle = await obstacleIn(exercise, data);
  if (obstacle) return { obstacle };

  const traces = tracedIds(course).includes(id)
    ? [await bundleCourseCode(course, filesOf(id).trace, 'public')]
    : [];
  const pack: Pack = { spec: exercise.build.code, trace: traces[0]?.code, data: {}, prepared: {} };
  for (const [name, bytes] of data) pack.data[name] = await packed(bytes);
  for (const caseFile of practiceCaseFiles(exercise, judge))
    pack.prepared[caseFile.name] = await packed(await preparedBytes(exercise, caseFile));
  return { pack, builds: [exercise.build, ...traces] };
}
