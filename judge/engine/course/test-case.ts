import type { CaseInput } from '../authoring/spec.js';
import { exportOf, type History, isSequence, partsOf } from '../classes/sequence.js';
import { isCollection, isList, sizeOf } from '../values/compare.js';

/** Plain data. For a round trip, `expected` is what the reference's encoder made. */
export type TestCase = CaseInput & { expected: unknown; sample: boolean; history?: History };

/** Anyone may know this seed. Every other is treated as a secret. */
export const PRACTICE_SEED = 'practice';

/** What a case is about: its function, or the pair of a round trip. */
export function subjectOf(test: CaseInput): string {
  return functionsOf(test).join(' and ');
}

export function functionsOf(test: CaseInput): string[] {
  return test.kind === 'round-trip' ? [test.fn, test.decoder] : [exportOf(test)];
}

export function inputSize(test: CaseInput): number {
  if (isSequence(test)) {
    const { constructorArgs, steps } = partsOf(test);
    return steps.reduce(
      (sum, step) => sum + sizeOf(step) - step[0].length + 1,
      sizeOf(constructorArgs),
    );
  }
  return test.args.reduce((sum: number, arg) => sum + sizeOf(arg), 0);
}

/** The sizes that a group's bounds limit. */
export function measure(
  test: CaseInput,
  custom?: (...args: unknown[]) => unknown,
): Record<string, number> {
  if (custom) return custom(...test.args) as Record<string, number>;
  if (isSequence(test)) return { n: partsOf(test).steps.length };
  const [first] = test.args;
  if (isCollection(first)) return { n: first.size };
  if (typeof first === 'number') return { n: Math.abs(first) };
  return { n: isList(first) ? first.length : sizeOf(first) };
}
