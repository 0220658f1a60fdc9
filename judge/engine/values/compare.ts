import type { Tolerance } from '../authoring/functions.js';
import { differenceInMembers } from './members.js';
import { asList, field, isCollection, isList, isRecord, type Path } from './shapes.js';
import { isClose } from './tolerance.js';

export { conform } from './conform.js';
export * from './shapes.js';

/** Where two values first differ, if they do. Kinds of list, and order in a Map or Set, do not matter. */
export function firstDifference(
  expected: unknown,
  actual: unknown,
  tolerance?: Tolerance,
): Path | undefined {
  if (expected === actual || Object.is(expected, actual)) return undefined;
  if (tolerance && typeof expected === 'number' && typeof actual === 'number')
    return isClose(expected, actual, tolerance) ? undefined : [];
  if (typeof expected === 'string' && typeof actual === 'string') {
    let i = 0;
    while (expected[i] === actual[i]) i++;
    return [i];
  }
  if (isList(expected)) {
    const items = asList(actual);
    if (!items) return [];
    const shared = Math.min(expected.length, items.length);
    for (let i = 0; i < shared; i++) {
      const inner = expected[i] !== items[i] && firstDifference(expected[i], items[i], tolerance);
      if (inner) return [i, ...inner];
    }
    return expected.length === items.length ? undefined : [shared];
  }
  if (isCollection(expected)) {
    if (!isCollection(actual) || actual instanceof Map !== expected instanceof Map) return [];
    return differenceInMembers(expected, actual, !tolerance, (a, b) =>
      firstDifference(a, b, tolerance),
    );
  }
  if (!isRecord(expected) || !isRecord(actual)) return [];
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const inner = firstDifference(field(expected, key), field(actual, key), tolerance);
    if (inner) return [key, ...inner];
  }
  return undefined;
}

export function equal(expected: unknown, actual: unknown, tolerance?: Tolerance): boolean {
  return firstDifference(expected, actual, tolerance) === undefined;
}

/** A member that is absent gives `undefined`, and one that is present gives itself. */
export function partAt(value: unknown, path: Path): unknown {
  return path.reduce((part: unknown, step) => {
    if (typeof step !== 'object') return (part as Record<string, unknown> | undefined)?.[step];
    const wanted = 'key' in step ? step.key : step.member;
    const entries = isCollection(part) ? [...part.entries()] : [];
    return entries.find(([key]) => equal(wanted, key))?.['key' in step ? 1 : 0];
  }, value);
}

/** Roughly how many symbols and numbers a value holds. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + Math.max(1, sizeOf(item)), 0);
  if (isList(value)) return value.length;
  if (isCollection(value)) return sizeOf([...value]);
  return isRecord(value) ? sizeOf(Object.values(value)) : 1;
}
