/**
 * Suffixes and rotations sort differently only where one suffix is a prefix of another. There the
 * shorter one's rotation goes on with the start of the text. If the text is its own least rotation,
 * nothing is smaller than that, so the two orders agree.
 */
import { positionOf, rowOf, sortBlock } from './block-sort.js';
import { CAPACITY, MEMORY } from './memory.js';
import { sortSuffixes } from './suffixes.js';

const { block, framed, rows } = MEMORY;

/** The starts of the sorted rotations, in linear time. Equal rotations come in any order. */
export function sortRotations(data: Uint8Array): Int32Array {
  const n = data.length;
  if (n === 0) return new Int32Array();
  if (n <= CAPACITY) {
    block.set(data);
    const least = sortFromLeast(n);
    return rows.slice(0, n).map((entry) => (positionOf(entry) + least) % n);
  }
  const twice = new Uint8Array(2 * n + 1);
  twice.set(data);
  const least = leastRotation(twice, n);
  const order = sortSuffixes(new Int32Array(twice.subarray(least, least + n)), 256);
  return order.map((start) => (start + least) % n);
}

/** The last column of the sorted rotations of `data`, and a row that holds `data`. */
export function transform(data: Uint8Array): { last: Uint8Array; index: number } {
  const order = sortRotations(data);
  const last = data.map((_, row) => data[(order[row] || data.length) - 1]);
  return { last, index: Math.max(0, order.indexOf(0)) };
}

/** The same for the first `n` bytes of `block`, one or more, which the last column replaces. */
export function transformBlock(n: number): number {
  const least = sortFromLeast(n);
  // Copying keeps the lowest byte of each entry.
  block.set(rows.subarray(0, n));
  return rowOf(n - least, n);
}

/** Returns where in `block` the least rotation starts, from which the entries count. */
function sortFromLeast(n: number): number {
  // With `n` in place of 0, a byte comes before every start.
  const least = leastRotation(block, n) || n;
  framed.fill(0, n + 1, n + 9).set(block.subarray(least - 1, least + n));
  sortBlock(n);
  return least;
}

/**
 * Writes the first `n` bytes again after themselves. Then two starts race, and one that loses after
 * `k` equal symbols takes the next `k` starts with it.
 */
function leastRotation(twice: Uint8Array, n: number): number {
  twice.copyWithin(n, 0, n);
  let best = 0;
  for (let rival = 1; rival < n; ) {
    // Most rivals lose at once.
    for (const first = twice[best]; twice[rival] > first; ) rival++;
    if (rival >= n) break;
    let k = 0;
    while (k < n && twice[best + k] === twice[rival + k]) k++;
    if (k === n) break;
    if (twice[best + k] < twice[rival + k]) {
      rival += k + 1;
    } else {
      best = Math.max(best + k + 1, rival);
      rival = best + 1;
    }
  }
  return best;
}
