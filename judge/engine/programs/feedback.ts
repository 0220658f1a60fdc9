import { MAIN } from '../authoring/program.js';
import { PRACTICE_SEED } from '../course/test-case.js';
import { optional } from '../feedback/feedback.js';
import { recogniseMistake, signatureOf } from '../feedback/signature.js';
import { surveyCases } from '../feedback/survey.js';
import type { Feedback } from '../result.js';
import { count } from '../values/literal.js';
import { type Trial, withExecutor } from '../verdicts/executor.js';
import { type JudgedGroup, onPractice } from '../verdicts/groups.js';
import { type Text, textOf } from './compare.js';
import { describeFailure } from './describe.js';
import { withoutSecrets } from './public-tests.js';
import type { ProgramTest } from './rules.js';

const SHOWN = { lines: 8, width: 64 };

/** The start of an input, and whether that is all of it. */
function startOf(input: Text): { text: string; whole: boolean } {
  const all = textOf(input.slice(0, 4096))
    .replace(/\r?\n$/, '')
    .split(/\r?\n/);
  const lines = all
    .slice(0, SHOWN.lines)
    .map((line) => (line.length > SHOWN.width ? `${line.slice(0, SHOWN.width)}…` : line));
  const whole = lines.join() === all.join();
  const more = whole ? [] : [`… (${count(input.length, 'byte')} in all)`];
  return { text: [...lines, ...more].join('\n'), whole };
}

/** The diagnosis of the attempt that does as this program does on the small public tests. */
export async function diagnoseProgram(given: Trial): Promise<string | undefined> {
  const trial = onPractice({ ...given, exercise: withoutSecrets(given.exercise) });
  const { judge, exercise, group } = trial;
  const mistakes = await exercise.source.mistakes(group, judge);
  if (mistakes.length === 0) return undefined;
  const tests = (await surveyCases(exercise, group, judge)).get(MAIN) ?? [];
  const findings = await withExecutor(trial, (executor) => executor.executeAll(tests));
  return recogniseMistake(signatureOf(tests, findings), MAIN, mistakes);
}

/**
 * Why a group failed, and the input if it is too large to show. Public tests run first, so a secret
 * one fails only if they all pass. It is shown under the practice seed alone, and if `ownEyes`.
 */
export async function explainProgram(
  trial: Omit<Trial, 'group'>,
  { group, failure, practice }: JudgedGroup,
  ownEyes: boolean,
): Promise<{ feedback: Feedback; tooLarge?: Text }> {
  const { seed, signal } = trial.judge;
  const shown = seed === PRACTICE_SEED ? failure : practice?.failure;
  const test = shown?.test as ProgramTest;
  if (!shown || (test.secret && !shown.finished && !(ownEyes && seed === PRACTICE_SEED))) {
    const message = `Group ${group.name} failed on a hidden test, which this report does not show. Look for anything that is right for particular inputs only, or close to a limit.`;
    return { feedback: { group: group.name, message } };
  }
  const feedback = { group: group.name, ...describeFailure({ ...trial, group }, shown) };
  if (shown.finished) return { feedback };

  const [input] = test.args;
  const { text, whole } = startOf(input);
  const overran = shown.fault.kind === 'time' || shown.fault.kind === 'memory';
  const diagnosis = overran
    ? undefined
    : await optional(signal, () => diagnoseProgram({ ...trial, group }));
  const message = test.name ? `Test ${test.name} fails. ${feedback.message}` : feedback.message;
  return {
    feedback: { ...feedback, message, input: text, diagnosis },
    tooLarge: whole ? undefined : input,
  };
}
