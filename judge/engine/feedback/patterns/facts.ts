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

function codesOf(value: unknown): ArrayLike<number> {
  if (typeof value === 'string')
    return Uint16Array.from({ length: value.length }, (_, i) => value.charCodeAt(i));
  if (typeof value === 'number') return [value];
  if (Array.isArray(value))
    return value.flatMap((item) => (typeof item === 'number' ? item : Array.from(codesOf(item))));
  return isList(value)
    ? (value as ArrayLike<number>)
    : isRecord(value)
      ? codesOf(Object.values(value))
      : [];
}

export function factsOf(value: unknown): Facts | undefined {
  if (typeof value !== 'string' && !isList(value)) return undefined;
  const codes = codesOf(value);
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
    run = codes[i] === codes[i - 1] ? run + 1 : 1;
    facts.distinct.add(codes[i]);
    facts.longestRun = Math.max(facts.longestRun, run);
    facts.highest = Math.max(facts.highest, codes[i]);
    facts.lowest = Math.min(facts.lowest, codes[i]);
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
