// Maps and Sets are compared without regard to order, and their keys by what they hold.
import { asList, type Collection, isCollection, isRecord, type Path } from './shapes.js';

type Atom = number | string;

/** A value as a flat list, which is the same for equal values and sorts nearly equal ones together. */
function sortKey(value: unknown, key: Atom[] = []): Atom[] {
  const list = asList(value);
  if (list) {
    key.push('(');
    for (const item of list) sortKey(item, key);
  } else if (isCollection(value) || isRecord(value)) {
    const parts: unknown[] = isRecord(value)
      ? Object.entries(value).filter(([, part]) => part !== undefined)
      : [...value];
    key.push('{');
    for (const part of parts.map((each) => sortKey(each)).sort(compareKeys))
      for (const atom of part) key.push(atom);
  } else {
    key.push(
      typeof value === 'number' && !Number.isNaN(value)
        ? value
        : `${typeof value} ${String(value)}`,
    );
    return key;
  }
  key.push('');
  return key;
}

function compareKeys(a: Atom[], b: Atom[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] === b[i]) continue;
    if (typeof a[i] !== typeof b[i]) return typeof a[i] === 'string' ? -1 : 1;
    return a[i] < b[i] ? -1 : 1;
  }
  return a.length - b.length;
}

/** Any values, sorted by what they hold. */
export function inOrder<T>(values: T[]): T[] {
  return values
    .map((value) => ({ value, key: sortKey(value) }))
    .sort((a, b) => compareKeys(a.key, b.key))
    .map(({ value }) => value);
}

type Difference = (expected: unknown, actual: unknown) => Path | undefined;
type Entry = [key: unknown, value: unknown];

const entriesOf = (collection: Collection): Entry[] =>
  collection instanceof Map ? [...collection] : Array.from(collection, (key) => [key, undefined]);

/** The first position from `start` on whose entry passes the test, or -1. */
function search(entries: Entry[], start: number, test: (entry: Entry) => boolean): number {
  for (let i = start; i < entries.length; i++) if (test(entries[i])) return i;
  return -1;
}

/** After sorting, equal entries stand side by side, and those within a tolerance stand near. */
function pairUp(
  expected: Collection,
  actual: Collection,
  exact: boolean,
  difference: Difference,
): Path | undefined {
  const [wanted, given] = [expected, actual].map((each) => inOrder(entriesOf(each)));
  for (const [i, [key, value]] of wanted.entries()) {
    const at = search(given, i, (entry) => !difference(wanted[i], entry));
    if (at < 0) {
      const twin =
        actual instanceof Map ? search(given, i, ([other]) => !difference(key, other)) : -1;
      return twin < 0
        ? [{ member: key, missing: true }]
        : [{ key }, ...(difference(value, given[twin][1]) ?? [])];
    }
    if (at > i && (exact || search(wanted, i + 1, (entry) => !difference(entry, given[i])) < 0))
      return [{ member: given[i][0] }];
    [given[i], given[at]] = [given[at], given[i]];
  }
  return given.length > wanted.length ? [{ member: given[wanted.length][0] }] : undefined;
}

/** Where two Maps, or two Sets, first differ. `exact` says that numbers have no tolerance. */
export function differenceInMembers(
  expected: Collection,
  actual: Collection,
  exact: boolean,
  difference: Difference,
): Path | undefined {
  const canLookUp = (key: unknown) => typeof key !== 'object' && (exact || typeof key !== 'number');
  const entries = entriesOf(expected);
  if (!entries.every(([key]) => canLookUp(key))) return pairUp(expected, actual, exact, difference);
  for (const [key, value] of entries) {
    if (!actual.has(key)) return [{ member: key, missing: true }];
    const inner = actual instanceof Map && difference(value, actual.get(key));
    if (inner) return [{ key }, ...inner];
  }
  for (const member of actual.keys()) if (!expected.has(member)) return [{ member }];
  return undefined;
}
