import { singleCalls } from '../../engine/classes/steps.js';
import { filesOf } from '../../engine/course/outline.js';
import type { Group } from '../../engine/course/spec.js';
import { inputSize, type TestCase } from '../../engine/course/test-case.js';
import type { Exercise } from '../../engine/environment.js';
import { sizeOf } from '../../engine/values/compare.js';
import { decode } from '../../engine/values/decode.js';
import { encode } from '../../engine/values/encode.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import { checkAnswer } from '../../engine/verdicts/check-answer.js';
import { groupCases } from '../../host/cases/case-files.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import type { Problem } from './problem.js';

/** An answer of this many symbols and numbers is not hit by luck. */
const UNGUESSABLE = 32;

/** Whether functions that ignore their input could pass. */
function constantPasses(exercise: Exercise, group: Group, tests: TestCase[]): boolean {
  const firsts = new Map<string, TestCase>();
  return tests.flatMap(singleCalls).every((test) => {
    const first = firsts.get(test.fn) ?? test;
    firsts.set(test.fn, first);
    if (test.kind === 'throws' || first.kind === 'throws') return test.kind === first.kind;
    return test.kind === 'call' && !checkAnswer(exercise, group, test, first.expected);
  });
}

/** Whether no group's `cases` even asks for `random`. */
const isFixed = ({ groups }: Exercise) =>
  groups.every(({ cases }) => Array.isArray(cases) || cases.length === 0);

export function warnOfFixedCases(exercise: Exercise): string[] {
  const warning =
    'All its cases are fixed, and a handout holds them with their answers. Before you grade, draw some from `random`, or add secret ones.';
  return isFixed(exercise) ? [warning] : [];
}

/** Cases that break their bounds never get this far: building them throws. */
export async function checkGenerators(exercise: CourseExercise, seed: string): Promise<Problem[]> {
  const messages: string[] = [];
  let usesSeed = false;
  for (const group of exercise.groups) {
    const build = (from: string) => groupCases(exercise, group, from, true).make();
    const fresh = await build(seed);
    const tests = await exercise.source.cases(group, seed);
    const built = Buffer.from(encode(tests, TRUSTED_LIMIT));
    if (!built.equals(fresh)) {
      messages.push(
        `Group ${group.name} gave different cases from the same seed. Take all chance from \`random\`: no Math.random, and no clock.`,
      );
    }
    const suspect = group.points > 0 && constantPasses(exercise, group, tests);
    if (suspect || !usesSeed) {
      const other = await build(`${seed}, but another`);
      usesSeed ||= !built.equals(other);
      // One large case is enough, if its answer changes with the seed and cannot be guessed.
      const more = decode(other, TRUSTED_LIMIT) as TestCase[];
      const guessable = sizeOf(tests[0].expected) < UNGUESSABLE;
      if (suspect && (guessable || constantPasses(exercise, group, [...tests, ...more])))
        messages.push(
          `A constant answer passes group ${group.name}. Add cases with other answers.`,
        );
    }
    if (group.timed) await exercise.source.probes(group);
    const { expected: _, ...test } = tests.findLast((each) => inputSize(each) < 500) ?? tests[0];
    if (exercise.functions[test.fn]?.shrink)
      await exercise.source.withShrinker?.((shrinker) => shrinker(test, 0, 2));
  }
  if (!usesSeed && !isFixed(exercise)) {
    messages.push(
      'Every group has the same cases for any seed, so memorised answers would pass. Draw some cases from `random`. If they are meant to be fixed, give `cases` as a list.',
    );
  }
  return messages.map((message) => ({ file: filesOf(exercise.id).spec, message }));
}
