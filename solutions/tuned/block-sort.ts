/**
 * The induced sorting of suffixes.ts, tuned for one block of bytes that is its own least rotation.
 *
 * An *entry* is `(position << 8) | byte`, where `byte` is the one before that position. So a sweep
 * knows where to write without waiting for the text, and the last column is there when it ends.
 */
import { tryDoubling } from './doubling.js';
import { MEMORY } from './memory.js';
import { nameValleys } from './stretches.js';
import { sortSuffixes } from './suffixes.js';

const { framed, rows, valleys, names } = MEMORY;
const byteCounts = new Int32Array(256);
const valleyCounts = new Int32Array(256);
const starts = new Int32Array(256);
const ends = new Int32Array(256);

/** Set in an entry if the suffix before it rises. */
const RISES = 1 << 31;

export const positionOf = (entry: number) => (entry & ~RISES) >> 8;

/** Writes to `rows` the entries of the sorted suffixes of the `n` bytes in `framed`, one or more. */
export function sortBlock(n: number): void {
  const count = n - findValleys(n);
  valleys.set(rows.subarray(n - count, n));
  countBytes(n);
  countValleys(count);
  if (count > 0) {
    const distinct = nameValleys(count, n);
    if (!tryDoubling(count, distinct)) rows.set(sortSuffixes(names.slice(0, count), distinct));
    lookUpValleys(count);
  }
  // Each byte's valleys move to the end of its bucket.
  for (let byte = 255, end = n, from = count; byte >= 0; end = starts[byte--]) {
    const size = valleyCounts[byte];
    starts[byte] = end - byteCounts[byte];
    ends[byte] = end;
    if (byteCounts[byte] === 0) continue;
    rows.copyWithin(end - size, from - size, from).fill(0, starts[byte], end - size);
    from -= size;
  }
  placeFalling(n);
  placeRising(n);
}

/** The row, of `n`, whose suffix starts at `position`. */
export function rowOf(position: number, n: number): number {
  const entry = (position << 8) | framed[position];
  const sorted = rows.subarray(0, n);
  const row = sorted.indexOf(entry);
  return row >= 0 ? row : sorted.indexOf(entry | RISES);
}

/**
 * Fills the end of `n` rows with their entries, in text order, and returns where that part starts.
 * Arithmetic stands in for branches, which the processor could not predict.
 */
function findValleys(n: number): number {
  let free = n - 1;
  for (let i = n - 1, rises = 0; i > 0; i--) {
    const before = framed[i];
    const previousRises = (before - framed[i + 1] + rises) >> 31;
    rows[free] = (i << 8) | before;
    free = (free + (rises & ~previousRises)) | 0;
    rises = previousRises;
  }
  return free + 1;
}

function countBytes(n: number): void {
  byteCounts.fill(0);
  for (let i = 1; i <= n; i++) byteCounts[framed[i]]++;
}

function countValleys(count: number): void {
  valleyCounts.fill(0);
  for (let i = 0; i < count; i++) valleyCounts[framed[(valleys[i] >> 8) + 1]]++;
}

function lookUpValleys(count: number): void {
  for (let row = 0; row < count; row++) rows[row] = valleys[rows[row]];
}

function placeFalling(n: number): void {
  // Row -1 stands for the empty suffix, which is the smallest.
  for (let row = -1; row < n; row++) {
    const entry = row < 0 ? (n << 8) | framed[n] : rows[row];
    if (entry < 256) continue;
    const byte = entry & 255;
    const p = (entry >> 8) - 1;
    const before = framed[p];
    const place = starts[byte];
    starts[byte] = place + 1;
    rows[place] = (p << 8) | before | ((before - byte) & RISES);
  }
}

/** A least rotation ends above its first byte, if any suffix rises. So position 0 needs no test. */
function placeRising(n: number): void {
  for (let row = n - 1; row >= 0; row--) {
    const entry = rows[row];
    if (entry >= 0) continue;
    const byte = entry & 255;
    const p = positionOf(entry) - 1;
    const before = framed[p];
    const place = ends[byte] - 1;
    ends[byte] = place;
    rows[place] = (p << 8) | before | ((before - byte - 1) & RISES);
  }
}
