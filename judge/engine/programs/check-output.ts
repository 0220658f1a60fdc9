import type { Comparison } from '../authoring/program.js';
import { MAIN } from '../authoring/program.js';
import type { Group } from '../course/spec.js';
import type { TestCase } from '../course/test-case.js';
import type { Exercise, Judge } from '../environment.js';
import type { Flaw } from '../verdicts/check-answer.js';
import { bytesOf, firstDifferentToken, type Text, textOf } from './compare.js';
import type { ProgramRules, ProgramTest } from './rules.js';

export function comparisonOf(rules: ProgramRules, group: Group): Comparison {
  return rules.groups[group.name].compare ?? rules.compare;
}

/** Judges what a program printed. Throws a CourseError if the checker or the validator is broken. */
export async function checkOutput(
  { judge, exercise, group }: { judge: Judge; exercise: Exercise; group: Group },
  given: TestCase,
  output: unknown,
): Promise<Flaw | undefined> {
  const [test, actual] = [given as ProgramTest, output as Text];
  const rules = exercise.program as ProgramRules;
  const { check } = rules;
  let said: true | string;
  if (exercise.runValidator) {
    const where = { isolation: judge.sandbox.isolation, signal: judge.signal };
    said = await exercise.runValidator(test, actual, rules.groups[group.name].validatorArgs, where);
  } else if (check) {
    const texts = { input: textOf(test.args[0]), expected: textOf(test.expected) };
    said = exercise.runChecker(MAIN, () => {
      const said = check(textOf(actual), texts);
      if (said === true || typeof said === 'string') return said;
      throw new Error(`it returned ${said}, and must return true or a sentence`);
    });
  } else {
    const comparison = comparisonOf(rules, group);
    const differs = firstDifferentToken(bytesOf(test.expected), bytesOf(actual), comparison);
    return differs && { kind: 'differs', actual };
  }
  return said === true ? undefined : { kind: 'rejected', actual, complaint: said };
}
