// What there is to know of one string or list, for the traits to ask about.
import { isList, isRecord } from '../../values/compare.js';

export interface Facts {
  length: number;
  /** The symbols' codes or the numbers, also those of the strings and lists within. */
  codes: ArrayLike<number>;
  distinct: Set<number>;
  isText: boolean;
  /** Whether it is made of symbols or numbers alone. */
  isFlat: boolean;
  highest: number;
  lowest: number;
  longestRun: number;
}

function addCodes(value: unknown, codes: number[]): number[] {
  if (typeof value === 'number') codes.push(value);
  else if (typeof value === 'string')
    for (let i = 0; i < value.length; i++) codes.push(value.charCodeAt(i));
  else if (isList(value)) for (let i = 0; i < value.length; i++) addCodes(value[i], codes);
  else if (isRecord(value)) addCodes(Object.values(value), codes);
  return codes;
}

export function factsOf(value: unknown): Facts | undefined {
  if (typeof value !== 'string' && !isList(value)) return undefined;
  const codes = ArrayBuffer.isView(value) ? (value as ArrayLike<number>) : addCodes(value, []);
  const facts = {
    length: value.length,
    codes,
    distinct: new Set<number>(),
    isText: typeof value === 'string' || typeof value[0] === 'string',
    isFlat: typeof value === 'string' || value.length === 0 || typeof value[0] === 'number',
    highest: Number.NEGATIVE_INFINITY,
    lowest: Number.POSITIVE_INFINITY,
    longestRun: 0,
  };
  for (let i = 0, run = 0; i < codes.length; i++) {
    run = i > 0 && codes[i] === codes[i - 1] ? run + 1 : 1;
    if (run === 1) facts.distinct.add(codes[i]);
    if (run > facts.longestRun) facts.longestRun = run;
  }
  for (const code of facts.distinct) {
    facts.highest = Math.max(facts.highest, code);
    facts.lowest = Math.min(facts.lowest, code);
  }
  return facts;
}

export function someCode({ codes }: Facts, test: (code: number, next: number) => boolean): boolean {
  for (let i = 0; i < codes.length; i++) if (test(codes[i], codes[i + 1])) return true;
  return false;
}

/** Whether it is a shorter piece, repeated a whole number of times. */
export function isPeriodic({ codes }: Facts): boolean {
  for (let period = 1; 2 * period <= codes.length; period++) {
    let at = period;
    if (codes.length % period === 0)
      while (at < codes.length && codes[at] === codes[at - period]) at++;
    if (at === codes.length) return true;
  }
  return false;
}
