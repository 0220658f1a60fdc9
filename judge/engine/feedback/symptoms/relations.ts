// The ways in which a wrong answer can resemble the expected one, the most telling first.
import { equal, isList, isRecord } from '../../values/compare.js';
import { excerpt } from '../../values/excerpt.js';
import { count } from '../../values/literal.js';

export interface Relation {
  /** It completes "The answer …". */
  words: string;
  /** What to look for, if nearly every answer is wrong in this way. */
  advice?: string;
  /** It says little, so any other that holds as often is better. */
  vague?: boolean;
}

type Items = unknown[];
export const isItems = (value: unknown): value is string | Items =>
  typeof value === 'string' || isList(value);
export const itemsOf = (value: string | Items): Items =>
  typeof value === 'string' ? value.split('') : Array.from(value);

const keyOf = (item: unknown) => (typeof item === 'object' ? JSON.stringify(item) : String(item));
const areNumbers = (items: Items): items is number[] =>
  items.every((item) => typeof item === 'number');
const holds = (value: unknown, test: (part: unknown) => boolean): boolean =>
  test(value) ||
  (Array.isArray(value) ? Array.from(value) : isRecord(value) ? Object.values(value) : []).some(
    (part) => holds(part, test),
  );

function* junk(expected: unknown, actual: unknown): Generator<Relation> {
  for (const value of [undefined, Number.NaN]) {
    const is = (part: unknown) => Object.is(part, value);
    if (holds(actual, is) && !holds(expected, is))
      yield { words: `${is(actual) ? 'is' : 'holds'} \`${value}\`` };
  }
  for (const word of ['undefined', 'NaN', '[object Object]']) {
    const has = (part: unknown) => typeof part === 'string' && part.includes(word);
    if (holds(actual, has) && !holds(expected, has)) yield { words: `holds the text "${word}"` };
  }
}

function offBy(by: number, throughout: string): Relation {
  const words = `is too ${by > 0 ? 'high' : 'low'} by ${Math.abs(by) === 1 ? 'one' : count(Math.abs(by))}${throughout}`;
  return { words, advice: by === 1 ? 'If you count positions from 1, count from 0.' : undefined };
}

function* ofNumbers(want: number[], got: number[]): Generator<Relation> {
  const by = got[0] - want[0];
  if (
    Number.isInteger(by) &&
    (want.length > 1 || Math.abs(by) === 1) &&
    got.every((item, i) => item - want[i] === by)
  )
    yield offBy(by, ' throughout');
  for (const size of [256, 65536]) {
    const isWrapped = (low: number) =>
      got.every((item, i) => item >= low && item < low + size && (item - want[i]) % size === 0);
    if (isWrapped(0) || isWrapped(-size / 2))
      yield { words: `is the expected one with its large numbers wrapped round at ${count(size)}` };
  }
  if (want.length > 2 && want.every((item, i) => got[item] === i))
    yield { words: 'is the inverse of the expected one: where item i should be j, item j is i' };
  const differences = got.map((item, i) => item - want[i]).filter(Boolean);
  for (const step of [1, -1])
    if (differences.every((each) => each === step))
      yield {
        words: `is too ${step > 0 ? 'high' : 'low'} by one wherever it differs`,
        vague: true,
      };
}

function* sameLength(want: Items, got: Items, item: string): Generator<Relation> {
  const [wanted, given] = [want.map(keyOf), got.map(keyOf)];
  if (equal(want.toReversed(), got))
    yield {
      words: 'is the expected one backwards',
      advice: 'Check which end you fill it from, or which way you sort.',
    };
  if (equal([...want.slice(1), want[0]], got))
    yield { words: 'is the expected one, rotated left by one' };
  if (equal([want.at(-1), ...want.slice(0, -1)], got))
    yield { words: 'is the expected one, rotated right by one' };
  if (areNumbers(want) && areNumbers(got)) yield* ofNumbers(want, got);
  if (got.length > 2 && given.every((key) => key === given[0]))
    yield { words: `is one ${item} over and over` };
  const wrong = wanted.flatMap((key, i) => (key === given[i] ? [] : [i]));
  if (wrong.length === 1 && want.length > 1 && (wrong[0] === 0 || wrong[0] === want.length - 1))
    yield { words: `is as expected but for its ${wrong[0] === 0 ? 'first' : 'last'} ${item}` };
  if (!equal(wanted.toSorted(), given.toSorted())) return;
  if (
    want.length > 3 &&
    `\n${[...wanted, ...wanted].join('\n')}\n`.includes(`\n${given.join('\n')}\n`)
  )
    yield { words: 'is the expected one, rotated', vague: true };
  if (want.length > 2 && equal(given.toSorted(), given))
    yield {
      words: `has the expected ${item}s, but sorted${areNumbers(got) ? ' as if they were text' : ''}`,
    };
  yield { words: `has the expected ${item}s in another order`, vague: true };
}

const isWithin = (short: Items, long: Items) =>
  long.reduce(
    (at: number, item) => (at < short.length && equal(item, short[at]) ? at + 1 : at),
    0,
  ) === short.length;

function* shorter(want: Items, got: Items, item: string): Generator<Relation> {
  if (got.length === 0) yield { words: 'is empty' };
  if (equal(want.slice(0, -1), got)) yield { words: `lacks its last ${item}` };
  if (equal(want.slice(1), got)) yield { words: `lacks its first ${item}` };
  if (got.length === 0) return;
  if (equal([...new Set(want)], got)) yield { words: `lacks the ${item}s that repeat` };
  if (equal(want.slice(0, got.length), got))
    yield { words: 'starts as expected, but stops too soon' };
  if (equal(want.slice(-got.length), got)) yield { words: 'ends as expected, but lacks its start' };
  if (isWithin(got, want))
    yield { words: `is the expected one with ${item}s left out`, vague: true };
  yield {
    words: want.length - got.length === 1 ? `is one ${item} short` : 'is too short',
    vague: true,
  };
}

function* longer(want: Items, got: Items, item: string): Generator<Relation> {
  for (const [end, at] of [
    ['end', -1],
    ['start', 0],
  ] as const) {
    if (!equal(want, got.toSpliced(at, 1))) continue;
    if (typeof got.at(at) !== 'object') {
      const words = `is as expected except for an extra ${excerpt(got.at(at))} at its ${end}`;
      yield { words, advice: 'If that is a marker, take it out before you return.' };
    }
    yield { words: `has one ${item} too many, at its ${end}` };
  }
  if (want.length === 0) return;
  if (equal(want, got.slice(0, want.length)))
    yield { words: 'starts as expected, but goes on too long' };
  if (isWithin(want, got))
    yield { words: `is the expected one with extra ${item}s in it`, vague: true };
  yield {
    words: got.length - want.length === 1 ? `has one ${item} too many` : 'is too long',
    vague: true,
  };
}

/** All that hold between two values that differ. */
export function* relationsBetween(expected: unknown, actual: unknown): Generator<Relation> {
  yield* junk(expected, actual);
  if (typeof expected === 'number' && typeof actual === 'number' && !Number.isNaN(actual)) {
    if (Math.abs(actual - expected) === 1) yield offBy(actual - expected, '');
    if (actual === 0 || actual === -1) yield { words: `is ${actual}`, vague: true };
    yield { words: `is too ${actual > expected ? 'high' : 'low'}`, vague: true };
  }
  if (!isItems(expected) || !isItems(actual)) return;
  const isText = typeof expected === 'string';
  if (isText && Array.isArray(actual) && actual.length > 0 && actual.join('') === expected)
    yield {
      words: 'has the expected symbols, but in an array',
      advice: 'Join them into one string.',
    };
  if (isText !== (typeof actual === 'string')) return;
  if (isText && expected.length > 1 && actual === expected.split('').join())
    yield {
      words: 'has commas between its symbols',
      advice: '`join()` puts them in, and `join("")` does not.',
    };
  const [want, got] = [itemsOf(expected), itemsOf(actual)];
  const compare =
    got.length === want.length ? sameLength : got.length < want.length ? shorter : longer;
  yield* compare(want, got, isText ? 'symbol' : 'item');
}
