import { isList } from './compare.js';

/** JSON with a typed array as a plain one, and a bigint as its digits. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_key, part) =>
    isList(part) ? Array.from<unknown>(part) : typeof part === 'bigint' ? `${part}` : part,
  );
}

/** The text of a JSON file. */
export const jsonText = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;
