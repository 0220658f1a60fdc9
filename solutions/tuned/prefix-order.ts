/**
 * Sorts the suffixes of `names` by their first few symbols, one more with each pass. While most are
 * tied, such a pass costs less than sorting each tie, because it has no branch to guess.
 */
import { MEMORY } from './memory.js';

// For each name, `buckets` holds its next free row, and the tie from which its latest suffix came.
const { names, bounds, rows, ranks: before, pairs: buckets } = MEMORY;

/** Set in a row whose suffix starts otherwise than the one in the row above. */
export const DIFFERS = 1 << 31;
const MAX_DEPTH = 4;
/** With this share of the rows told apart, it is quicker to sort only the rest. */
const ENOUGH = 0.6;
const BATCH = 1024;
const batch = new Int32Array(BATCH);

/** Fills `n` rows. Says by how many symbols they are sorted, and how many such prefixes differ. */
export function sortByPrefix(n: number, distinct: number): { depth: number; prefixes: number } {
  rewind(distinct);
  sortBySymbol(n);
  let [depth, prefixes] = [1, distinct];
  for (; depth < MAX_DEPTH && prefixes < ENOUGH * n; depth++) {
    before.set(rows.subarray(0, n));
    rewind(distinct);
    prefixes = extend(n);
  }
  return { depth, prefixes };
}

function rewind(distinct: number): void {
  for (let name = 0; name < distinct; name++) {
    buckets[2 * name] = bounds[name];
    buckets[2 * name + 1] = -1;
  }
}

function sortBySymbol(n: number): void {
  for (let i = 0; i < n; i++) {
    const bucket = names[i] << 1;
    const place = buckets[bucket];
    const differs = buckets[bucket | 1] & DIFFERS;
    buckets[bucket] = place + 1;
    buckets[bucket | 1] = 0;
    rows[place] = i | differs;
  }
}

/** Takes each suffix one symbol back, in order. The text may wrap round, since its end is unique. */
function extend(n: number): number {
  let prefixes = 0;
  for (let start = 0, tie = 0; start < n; start += BATCH) {
    const size = Math.min(BATCH, n - start);
    // In a loop of their own, these scattered reads all wait for memory together.
    for (let i = 0; i < size; i++) batch[i] = names[stepBack(before[start + i], n)];
    for (let i = 0; i < size; i++) {
      const entry = before[start + i];
      tie = (tie - (entry >> 31)) | 0;
      const bucket = batch[i] << 1;
      const place = buckets[bucket];
      const differs = (buckets[bucket | 1] - tie) & DIFFERS;
      buckets[bucket] = place + 1;
      buckets[bucket | 1] = tie;
      rows[place] = stepBack(entry, n) | differs;
      prefixes = (prefixes - (differs >> 31)) | 0;
    }
  }
  return prefixes;
}

function stepBack(entry: number, n: number): number {
  const suffix = ((entry & ~DIFFERS) - 1) | 0;
  return (suffix + (n & (suffix >> 31))) | 0;
}
