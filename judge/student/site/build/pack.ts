// What the judge's worker needs of one exercise: what a handout holds, in a form for a browser.
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { filesOf } from '../../../engine/course/outline.js';
import { readSpec } from '../../../engine/course/spec.js';
import { PRACTICE_SEED, subjectOf } from '../../../engine/course/test-case.js';
import type { Judge } from '../../../engine/environment.js';
import { messageOf } from '../../../engine/errors.js';
import { ALLOWED_BUILTINS } from '../../../engine/sandbox/builtins.js';
import { checkAnswer } from '../../../engine/verdicts/check-answer.js';
import { practiceCaseFiles } from '../../../host/cases/case-files.js';
import { preparedBytes } from '../../../host/cases/prepared.js';
import type { CourseExercise } from '../../../host/course/exercise.js';
import type { Pack, Packed } from '../content.js';
import { runCourseCode } from '../judge/course-code.js';

export async function packed(content: Uint8Array | string): Promise<Packed> {
  return (await promisify(gzip)(content)).toString('base64');
}

/** Loads the spec with a browser's modules only, and has each of its checkers check an answer. */
export async function whyNotInBrowser(exercise: CourseExercise): Promise<string | undefined> {
  const { course, id, build, groups, source } = exercise;
  const require = createRequire(course.root);
  const available = (name: string) =>
    ALLOWED_BUILTINS.includes(name) ? require(`node:${name}`) : undefined;
  // A fault in the cases is the course's, and stops the command.
  const cases = await Promise.all(groups.map((group) => source.cases(group, PRACTICE_SEED)));
  const lacked = new Set<string>();
  try {
    const spec = readSpec(
      runCourseCode(build.code, available, (name) => lacked.add(name)),
      filesOf(id).spec,
    );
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

export async function packOf(
  judge: Judge,
  exercise: CourseExercise,
  trace?: string,
): Promise<Pack> {
  const prepared: Pack['prepared'] = {};
  for (const caseFile of practiceCaseFiles(exercise, judge))
    prepared[caseFile.name] = await packed(await preparedBytes(exercise, caseFile));
  return { spec: exercise.build.code, trace, prepared };
}
