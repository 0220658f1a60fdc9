// Compares what a program printed with the answer, as bytes, by the rules of contest judges.
import type { Comparison } from '../authoring/program.js';
import { isClose, toleranceInWords } from '../values/tolerance.js';

/** Where the first tokens that differ start and end. At the end of a text a token is empty. */
export interface Difference {
  expected: [start: number, end: number];
  actual: [start: number, end: number];
}

export type Text = string | Uint8Array;

export const bytesOf = (text: Text) =>
  typeof text === 'string' ? new TextEncoder().encode(text) : text;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
export const textOf = (text: Text) => (typeof text === 'string' ? text : decoder.decode(text));

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const isSpace = (byte: number) => byte === 32 || (byte >= 9 && byte <= 13);
const lower = (byte: number) => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

/** The end of the run of spaces, or of what is not space, that starts at `at`. */
function endOfRun(bytes: Uint8Array, at: number, spaces: boolean): number {
  let end = at;
  while (end < bytes.length && isSpace(bytes[end]) === spaces) end++;
  return end;
}

export const isTolerant = ({ absolute, relative }: Comparison = {}) =>
  absolute !== undefined || relative !== undefined;

/** A sentence to put after another, if there is anything to say. */
export const toleranceNote = (rules: Comparison) =>
  rules.absolute || rules.relative ? ` A number ${toleranceInWords(rules)}.` : '';

const areClose = (want: string, got: string, rules: Comparison) =>
  NUMBER.test(want) && NUMBER.test(got) && isClose(Number(want), Number(got), rules);

export function firstDifferentToken(
  want: Uint8Array,
  got: Uint8Array,
  rules: Comparison,
): Difference | undefined {
  const tolerant = isTolerant(rules);
  let [i, j] = [0, 0];
  for (let spaces = true; i < want.length || j < got.length; spaces = !spaces) {
    const wantEnd = endOfRun(want, i, spaces);
    const gotEnd = endOfRun(got, j, spaces);
    let same = wantEnd - i === gotEnd - j;
    for (let k = 0; same && i + k < wantEnd; k++) {
      const [a, b] = [want[i + k], got[j + k]];
      same = a === b || (!rules.caseSensitive && lower(a) === lower(b));
    }
    if (spaces) same ||= !rules.spaceSensitive;
    else if (!same && tolerant)
      same = areClose(textOf(want.subarray(i, wantEnd)), textOf(got.subarray(j, gotEnd)), rules);
    if (!same) return { expected: [i, wantEnd], actual: [j, gotEnd] };
    i = wantEnd;
    j = gotEnd;
  }
  return undefined;
}
