import { Opaque, type TypedArray } from './format.js';

export type List = unknown[] | TypedArray;
export type Collection = Map<unknown, unknown> | Set<unknown>;
/** What leads to a part of a value: indices, fields, a Map's keys, and last a member of a Map or Set. */
export type Path = (number | string | { key: unknown } | { member: unknown; missing?: boolean })[];

export function isList(value: unknown): value is List {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

export function isCollection(value: unknown): value is Collection {
  return value instanceof Map || value instanceof Set;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return !isList(value) && !isCollection(value) && !(value instanceof Opaque);
}

/** The items of an array, a typed array, or an object such as `{ 0: 7, length: 1 }`. */
export function asList(value: unknown): List | undefined {
  if (isList(value)) return value;
  if (!isRecord(value) || Object.keys(value).length - 1 !== value.length) return undefined;
  const items = Array.from(value as unknown as ArrayLike<unknown>);
  return items.includes(undefined) ? undefined : items;
}

export function field(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
