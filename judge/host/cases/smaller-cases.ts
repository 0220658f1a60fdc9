// The cuts that are tried on a failing input, where the spec has no `shrink` of its own.
import { type Sequence, smaller } from '../../engine/authoring/sequences.js';
import type { CaseInput } from '../../engine/authoring/spec.js';
import type { Rules } from '../../engine/classes/rules.js';
import { isSequence, partsOf } from '../../engine/classes/sequence.js';
import { isList } from '../../engine/values/compare.js';

function* cutFirst([first, ...rest]: unknown[]): Generator<unknown[]> {
  if (first instanceof Map) for (const cut of smaller([...first])) yield [new Map(cut), ...rest];
  if (first instanceof Set) for (const cut of smaller([...first])) yield [new Set(cut), ...rest];
  if (typeof first !== 'string' && !isList(first)) return;
  for (const cut of smaller(first as Sequence)) yield [cut, ...rest];
}

function* cutSequence(test: CaseInput, hasPromises: boolean): Generator<unknown[]> {
  const { constructorArgs, steps } = partsOf(test);
  for (const cut of smaller(steps)) yield [constructorArgs, cut];
  // Steps often hold positions in what the object was made from, and only `valid` knows.
  if (!hasPromises) return;
  for (const cut of cutFirst(constructorArgs)) yield [cut, steps];
  for (const [i, [member, ...args]] of steps.entries())
    for (const cut of cutFirst(args)) yield [constructorArgs, steps.with(i, [member, ...cut])];
}

/** Argument lists, boldest cut first. Some may not be valid. */
export function smallerArguments(
  test: CaseInput,
  { shrink, valid }: Rules = {},
): Iterable<unknown[]> {
  if (shrink) return shrink(...test.args) as Iterable<unknown[]>;
  return isSequence(test) ? cutSequence(test, valid !== undefined) : cutFirst(test.args);
}
