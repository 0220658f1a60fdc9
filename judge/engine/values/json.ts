import { isCollection, isList, isRecord } from './compare.js';

/** JSON with a typed array or a Set as a plain array, a Map as an array of pairs, and a bigint as its digits. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, part) =>
    isList(part) || isCollection(part)
      ? Array.from<unknown>(part)
      : typeof part === 'bigint'
        ? `${part}`
        : part,
  );
}

/** Gives back the Maps, Sets and bigints that JSON has no form for, wherever `model` has them. */
export function fromJson(value: unknown, model: unknown): unknown {
  if (typeof model === 'bigint' && /^-?\d+$/.test(`${value}`)) return BigInt(`${value}`);
  if (model instanceof Map && isRecord(value)) {
    const numbered = typeof [...model.keys()][0] === 'number';
    return fromJson(
      Object.entries(value).map(([key, part]) => [numbered ? Number(key) : key, part]),
      model,
    );
  }
  if (isRecord(value) && isRecord(model))
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [key, fromJson(part, model[key])]),
    );
  if (!Array.isArray(value)) return value;
  if (Array.isArray(model)) return value.map((item, i) => fromJson(item, model[i % model.length]));
  if (!isCollection(model)) return value;
  const members = fromJson(value, [...model]) as unknown[];
  if (model instanceof Set) return new Set(members);
  const arePairs = members.every((pair) => Array.isArray(pair) && pair.length === 2);
  return arePairs ? new Map(members as [unknown, unknown][]) : value;
}

/** The text of a JSON file. */
export const jsonText = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;
