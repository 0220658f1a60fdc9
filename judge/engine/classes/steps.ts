// The steps of a sequence as cases of their own, so that each is judged as a function's call is.
import type { TestCase } from '../course/test-case.js';
import { exportOf, isSequence, partsOf, thrownIn } from './sequence.js';

/** Its function is named as in `Stack.pop`. */
export function stepCase(test: TestCase, step: number): TestCase {
  const { constructorArgs, steps } = partsOf(test);
  const [member, ...args] = steps[step];
  const expected = (test.expected as unknown[])[step];
  return {
    kind: thrownIn(expected) ? 'throws' : 'call',
    fn: `${exportOf(test)}.${member}`,
    args,
    expected,
    sample: test.sample,
    history: { constructorArgs, steps, step },
  };
}

/** A case for each step of a sequence. Any other case stands for itself. */
export function singleCalls(test: TestCase): TestCase[] {
  if (!isSequence(test) || test.kind !== 'call') return [test];
  return partsOf(test).steps.map((_, step) => stepCase(test, step));
}
