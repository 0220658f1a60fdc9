// A survey is a run over a group's small cases. A learner whose survey comes out as a known
// mistake's does has, as far as behaviour can show, made that mistake.

import type { KnownMistake, LoadedAttempt } from '../course/attempt.js';
import { type Group, withPrerequisites } from '../course/spec.js';
import { inputSize, subjectOf, type TestCase } from '../course/test-case.js';
import type { Exercise } from '../environment.js';
import { sizeOf } from '../values/compare.js';
import type { Trial } from '../verdicts/executor.js';
import { withExecutor } from '../verdicts/executor.js';
import type { Draw } from '../verdicts/groups.js';
import { casesOf } from '../verdicts/groups.js';
import { signatureOf } from './signature.js';

const SMALL = 2048;
/** A short input may have a long answer, which would take most of a survey's time. */
const SMALL_ANSWER = 100_000;

export const isSmall = (test: TestCase) =>
  inputSize(test) <= SMALL && sizeOf(test.expected) <= SMALL_ANSWER;

/** The small cases of a group and its prerequisites, by subject, smallest first. */
export async function surveyCases(
  exercise: Exercise,
  group: Group,
  draw: Draw,
): Promise<Map<string, TestCase[]>> {
  const bySubject = new Map<string, TestCase[]>();
  const own = (await casesOf(exercise, group, draw)).filter(isSmall);
  for (const test of own) bySubject.set(subjectOf(test), []);
  for (const source of own.length > 0 ? withPrerequisites(exercise.groups, group) : []) {
    // Another group's case was never meant for this group's own checkers.
    const tests = (await casesOf(exercise, source, draw)).filter(
      ({ fn }) => source === group || !(group.check[fn] || source.check[fn]),
    );
    for (const test of tests) if (isSmall(test)) bySubject.get(subjectOf(test))?.push(test);
  }
  for (const tests of bySubject.values()) tests.sort((a, b) => inputSize(a) - inputSize(b));
  return bySubject;
}

/** For a group that has no small case of this subject: those of its prerequisites. */
export async function smallCases(
  exercise: Exercise,
  group: Group,
  draw: Draw,
  subject: string,
): Promise<TestCase[]> {
  const all: TestCase[] = [];
  for (const source of withPrerequisites(exercise.groups, group)) {
    const fits = (test: TestCase) =>
      subjectOf(test) === subject && !group.check[test.fn] && !source.check[test.fn];
    all.push(...(await casesOf(exercise, source, draw)).filter(fits).filter(isSmall));
  }
  return all.sort((a, b) => inputSize(a) - inputSize(b));
}

/** Changes when a survey takes other cases, which puts what was learnt from one out of date. */
export const SURVEY_KEY = `${SMALL} ${SMALL_ANSWER}`;

/** How each attempt with a diagnosis does in the group's survey. `judge` has the practice seed. */
export async function learnMistakes(
  { judge, exercise, group }: Omit<Trial, 'program'>,
  attempts: () => Promise<LoadedAttempt[]>,
): Promise<KnownMistake[]> {
  const cases = await surveyCases(exercise, group, judge);
  const known = (cases.size > 0 ? await attempts() : []).flatMap(({ declared, program }) => {
    if (declared.verdict === 'accepted' || !declared.diagnosis) return [];
    return { diagnosis: declared.diagnosis, match: declared.match ?? 'answers', program };
  });
  if (known.length === 0) return [];
  // One sandbox serves them all, since starting one takes longer than a survey does.
  return withExecutor({ judge, exercise, group, program: known[0].program }, async (executor) => {
    const mistakes: KnownMistake[] = [];
    for (const { diagnosis, match, program } of known) {
      // What one attempt has left in memory must not count against the next.
      if (executor.usage().memoryMb > group.memoryMb / 4) executor.close();
      executor.switchTo(program);
      const signatures: KnownMistake['signatures'] = {};
      for (const [subject, tests] of cases)
        signatures[subject] = signatureOf(tests, await executor.executeAll(tests));
      mistakes.push({ diagnosis, match, signatures });
    }
    return mistakes;
  });
}
