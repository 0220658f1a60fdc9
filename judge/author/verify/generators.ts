import { prepared } from '../../host/cases/prepared.js';
import { groupCases, groupProbes } from '../../host/cases/case-files.js';
import type { TestCase } from '../../engine/course/test-case.js';
import { withWorkshop } from '../../host/cases/generator.js';
import { filesOf } from '../../host/course/course.js';
import type { Exercise, Group } from '../../engine/course/exercise.js';
import { assess } from '../../engine/verdicts/check-answer.js';
import { casesOf } from '../../engine/verdicts/groups.js';
import type { Judge } from '../../host/open-judge.js';
import { encode } from '../../engine/values/encode.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import type { Problem } from './problem.js';

/** Whether functions that ignore their input could pass. */
function constantPasses(exercise: Exercise, group: Group, tests: TestCase[]): boolean {
  return tests.every((test) => {
    const first = tests.find(({ fn }) => fn === test.fn) as TestCase;
    if (test.kind === 'throws' || first.kind === 'throws') return test.kind === first.kind;
    return test.kind === 'call' && !assess(exercise, group, test, first.expected);
  });
}

/** Cases that break their bounds never get this far: building them throws. */
export async function checkGenerators(judge: Judge, exercise: Exercise): Promise<Problem[]> {
  const messages: string[] = [];
  let usesSeed = false;
  for (const group of exercise.groups) {
    const tests = await casesOf(judge, exercise, group);
    const built = Buffer.from(encode(tests, TRUSTED_LIMIT));
    const rebuild = async (seed: string) =>
      built.equals(await groupCases(exercise, group, seed).make());
    if (!(await rebuild(judge.seed))) {
      messages.push(
        `Group ${group.name} gave different cases from the same seed. Take all chance from \`random\`: no Math.random, and no clock.`,
      );
    }
    usesSeed ||= !(await rebuild(`${judge.seed}, but another`));
    if (group.points > 0 && constantPasses(exercise, group, tests)) {
      messages.push(`A constant answer passes group ${group.name}. Add cases with other answers.`);
    }
    if (group.timed) await prepared(exercise, groupProbes(exercise, group));
    const { expected: _, ...test } =
      tests.findLast((each) => JSON.stringify(each.args).length < 2000) ?? tests[0];
    if (exercise.functions[test.fn]?.shrink)
      await withWorkshop(exercise, (order) => order({ op: 'shrink', test, skip: 0, take: 2 }));
  }
  if (!usesSeed) {
    messages.push(
      'Every group has the same cases for any seed, so memorised answers would pass. Draw some cases from `random`.',
    );
  }
  return messages.map((message) => ({ file: filesOf(exercise.id).spec, message }));
}
