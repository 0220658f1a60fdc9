// Maps and Sets are compared without regard to order, and their keys by what they hold.
import { type Collection, isCollection, isList, isRecord, type Path } from './shapes.js';

type Atom = number | string;

/** A value as a flat list, which is the same for equal values and sorts nearly equal ones together. */
function sortKey(value: unknown, key: Atom[] = []): Atom[] {
  if (typeof value === 'number' && !Number.isNaN(value)) key.push(value);
  else if (isList(value) || isCollection(value) || isRecord(value)) {
    let parts: Iterable<unknown>;
    if (isRecord(value))
      parts = inOrder(Object.entries(value).filter(([, part]) => part !== undefined));
    else parts = isList(value) ? value : inOrder([...value]);
    key.push('(');
    for (const part of parts) sortKey(part, key);
    key.push('');
  } else key.push(`${typeof value} ${String(value)}`);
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

/** Each expected entry takes the first like one that is left, which after sorting is near the front. */
function pairUp(expected: Entry[], actual: Entry[], difference: Difference): Path | undefined {
  const left = inOrder(actual).reverse();
  for (const [key, value] of inOrder(expected)) {
    const at = left.findLastIndex((other) => !difference([key, value], other));
    if (at < 0) {
      const twin = left.findLast(([other]) => !difference(key, other));
      return twin
        ? [{ key }, ...(difference(value, twin[1]) ?? [])]
        : [{ member: key, missing: true }];
    }
    left.splice(at, 1);
  }
  return left.length > 0 ? [{ member: left[left.length - 1][0] }] : undefined;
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
  if (!entries.every(([key]) => canLookUp(key)))
    return pairUp(entries, entriesOf(actual), difference);
  for (const [key, value] of entries) {
    if (!actual.has(key)) return [{ member: key, missing: true }];
    const inner = actual instanceof Map && difference(value, actual.get(key));
    if (inner) return [{ key }, ...inner];
  }
  for (const member of actual.keys()) if (!expected.has(member)) return [{ member }];
  return undefined;
}
