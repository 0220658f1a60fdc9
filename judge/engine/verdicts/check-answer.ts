import type { Group, Spec } from '../course/spec.js';
import type { TestCase } from '../course/test-case.js';
import type { Exercise } from '../environment.js';
import { conform, equal, type Path } from '../values/compare.js';

/** Why an answer is not right. */
export type Flaw =
  | { kind: 'differs'; actual: unknown }
  /** The part at `path` is not of the type that the reference gives. */
  | { kind: 'misfit'; actual: unknown; path: Path }
  | { kind: 'rejected'; actual: unknown; complaint: string }
  | { kind: 'did-not-throw'; actual: unknown };

export function checkersOf({ functions }: Spec, group: Group, fn: string) {
  return [functions[fn]?.check, group.check[fn]].filter((checker) => typeof checker === 'function');
}

/** Judges what `test.fn` returned. Throws a CourseError if a checker is broken. */
export function checkAnswer(
  exercise: Exercise,
  group: Group,
  test: TestCase,
  actual: unknown,
): Flaw | undefined {
  if (test.kind === 'throws') return { kind: 'did-not-throw', actual };
  const checkers = checkersOf(exercise, group, test.fn);
  if (test.kind === 'call' && checkers.length === 0 && equal(test.expected, actual))
    return undefined;

  const conformed = conform(actual, test.expected);
  if ('misfit' in conformed) return { kind: 'misfit', actual, path: conformed.misfit };
  if (test.kind === 'call' && checkers.length === 0) return { kind: 'differs', actual };

  for (const checker of checkers) {
    // Cases are kept and used again, so a checker that sorts in place must get copies.
    const [answer, given] = structuredClone([
      conformed.value,
      { args: test.args, expected: test.expected },
    ]);
    const said = exercise.runChecker(test.fn, () => {
      const said = checker(answer, given);
      if (said === true || typeof said === 'string') return said;
      throw new Error(`it returned ${said}, and must return true or a sentence`);
    });
    if (said !== true) return { kind: 'rejected', actual, complaint: said };
  }
  return undefined;
}
