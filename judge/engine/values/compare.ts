import { Opaque, type TypedArray } from './format.js';

export type List = unknown[] | TypedArray;
/** The indices and keys that lead to a part of a value. */
export type Path = (number | string)[];

export function isList(value: unknown): value is List {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Opaque)
  );
}

/** The items of an array, a typed array, or an object such as `{ 0: 7, length: 1 }`. */
function asList(value: unknown): List | undefined {
  if (isList(value)) return value;
  if (!isRecord(value) || Object.keys(value).length - 1 !== value.length) return undefined;
  const items = Array.from(value as unknown as ArrayLike<unknown>);
  return items.includes(undefined) ? undefined : items;
}

/** Where two values first differ, or undefined if they are equal. Kinds of list do not matter. */
export function firstDifference(expected: unknown, actual: unknown): Path | undefined {
  if (expected === actual || Object.is(expected, actual)) return undefined;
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
      const inner = expected[i] !== items[i] && firstDifference(expected[i], items[i]);
      if (inner) return [i, ...inner];
    }
    return expected.length === items.length ? undefined : [shared];
  }
  if (!isRecord(expected) || !isRecord(actual)) return [];
  for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
    const inner = firstDifference(field(expected, key), field(actual, key));
    if (inner) return [key, ...inner];
  }
  return undefined;
}

export function field(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

export function equal(expected: unknown, actual: unknown): boolean {
  return firstDifference(expected, actual) === undefined;
}

export type Conformed = { value: unknown } | { misfit: Path };

/** Converts an answer to the types of `model`, so that a checker need not distrust them. */
export function conform(actual: unknown, model: unknown): Conformed {
  if (isList(model)) {
    const items = asList(actual);
    if (!items) return { misfit: [] };
    return Array.isArray(model) ? conformItems(items, model) : conformNumbers(items, model);
  }
  if (isRecord(model)) {
    if (!isRecord(actual)) return { misfit: [] };
    const value = { ...actual };
    for (const key of Object.keys(model)) {
      const part = conform(field(actual, key), model[key]);
      if ('misfit' in part) return { misfit: [key, ...part.misfit] };
      value[key] = part.value;
    }
    return { value };
  }
  const fits = model === null ? actual === null : typeof actual === typeof model;
  return fits ? { value: actual } : { misfit: [] };
}

function conformItems(items: List, model: unknown[]): Conformed {
  if (model.length === 0) return { value: Array.from(items) };
  const value: unknown[] = [];
  for (let i = 0; i < items.length; i++) {
    let part = conform(items[i], model[i % model.length]);
    // A list may mix kinds of item, and another right answer may mix them in another order.
    for (let j = 0; 'misfit' in part && j < Math.min(model.length, 100); j++) {
      const other = conform(items[i], model[j]);
      if ('value' in other) part = other;
    }
    if ('misfit' in part) return { misfit: [i, ...part.misfit] };
    value.push(part.value);
  }
  return { value };
}

function conformNumbers(items: List, model: TypedArray): Conformed {
  if (items.constructor === model.constructor) return { value: items };
  const value = new (model.constructor as new (length: number) => TypedArray)(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return { misfit: [i] };
    value[i] = item;
    if (value[i] !== item && !(value instanceof Float32Array)) return { misfit: [i] };
  }
  return { value };
}

export function partAt(value: unknown, path: Path): unknown {
  return path.reduce((part, step) => (part as Record<string, unknown> | undefined)?.[step], value);
}

/** Roughly how many symbols and numbers a value holds. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + Math.max(1, sizeOf(item)), 0);
  if (isList(value)) return value.length;
  return isRecord(value) ? sizeOf(Object.values(value)) : 1;
}
