import { singleCalls } from '../../engine/classes/steps.js';
import { filesOf } from '../../engine/course/outline.js';
import type { Exercise } from '../../engine/environment.js';
import { isCollection, isList, isRecord } from '../../engine/values/compare.js';
import { checkersOf, toleranceOf } from '../../engine/verdicts/check-answer.js';
import type { Problem } from './problem.js';

/** The first number in a value that sums in another order might round otherwise. */
function inexactIn(value: unknown): number | undefined {
  if (typeof value === 'number')
    return Number.isFinite(value) && !Number.isSafeInteger(value) ? value : undefined;
  const parts = isRecord(value)
    ? Object.values(value)
    : isList(value) || isCollection(value)
      ? value
      : [];
  for (const part of parts) {
    const found = inexactIn(part);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Asks for a tolerance wherever a right answer could fail by its last digit. */
export async function checkFractions(exercise: Exercise, seed: string): Promise<Problem[]> {
  const found = new Map<string, number>();
  for (const group of exercise.groups) {
    for (const test of (await exercise.source.cases(group, seed)).flatMap(singleCalls)) {
      const { fn } = test;
      if (test.kind !== 'call' || found.has(fn) || toleranceOf(exercise, fn) !== undefined)
        continue;
      const inexact =
        checkersOf(exercise, group, fn).length > 0 ? undefined : inexactIn(test.expected);
      if (inexact !== undefined) found.set(fn, inexact);
    }
  }
  return [...found].map(([fn, number]) => ({
    file: filesOf(exercise.id).spec,
    message: `${fn} gives numbers such as ${number}, so a right solution that rounds differently would fail. Add \`tolerance: 1e-9\` beside \`groups\`, or \`tolerance: 0\` if every digit must match.`,
  }));
}
