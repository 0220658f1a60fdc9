import { isSequence } from '../../engine/classes/sequence.js';
import { functionsOf, type TestCase } from '../../engine/course/test-case.js';
import type { Exercise } from '../../engine/environment.js';
import { sizeOf } from '../../engine/values/compare.js';
import type { Draw } from '../../engine/verdicts/groups.js';
import { casesOf } from '../../engine/verdicts/groups.js';

/** Values of the types that a function takes and gives. Types are gone at run time, so these stand in. */
export interface Example {
  args: unknown[];
  answer?: unknown;
  /** How many arguments no case does without. */
  required: number;
}

function callIn(test: TestCase, fn: string): { args: unknown[]; answer: unknown } {
  if (test.fn === fn) return { args: test.args, answer: test.expected };
  return { args: [test.expected], answer: test.args[0] };
}

/** The cases that use `fn`, looking until one has `arity` arguments. A helper function has none. */
export async function casesUsing(
  exercise: Exercise,
  fn: string,
  arity: number,
  draw: Draw,
): Promise<TestCase[]> {
  const found: TestCase[] = [];
  for (const group of exercise.groups) {
    // Timed cases are large, and of the same types as the others.
    if (group.timed && group.samples.length === 0 && group !== exercise.groups[0]) continue;
    for (const test of await casesOf(exercise, group, draw))
      if (test.kind !== 'throws' && functionsOf(test).includes(fn)) found.push(test);
    if (found.some((test) => !isSequence(test) && callIn(test, fn).args.length >= arity)) break;
  }
  return found;
}

export const exampleOf = (tests: TestCase[], fn: string) =>
  exampleFrom(tests.map((test) => callIn(test, fn)));

export function exampleFrom(calls: { args: unknown[]; answer?: unknown }[]): Example {
  // An empty list says nothing about its items.
  const telling = (values: unknown[]) =>
    values.find(
      (value) => value !== undefined && (typeof value !== 'object' || sizeOf(value) > 0),
    ) ?? values.find((value) => value !== undefined);
  const lengths = [...new Set(calls.map(({ args }) => args.length))];
  return {
    args: Array.from({ length: Math.max(0, ...lengths) }, (_, i) =>
      telling(calls.map(({ args }) => args[i])),
    ),
    answer: telling(calls.map(({ answer }) => answer)),
    required: lengths.length > 0 ? Math.min(...lengths) : 0,
  };
}
