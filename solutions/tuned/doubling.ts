/**
 * Prefix doubling that sorts only the suffixes which are still tied. Where ties are short, as in
 * most real data, it beats a further level of induced sorting. Elsewhere it gives up early.
 */
import { MAX_VALLEYS, MEMORY } from './memory.js';
import { sortPairs } from './pair-sort.js';
import { DIFFERS, sortByPrefix } from './prefix-order.js';

// A suffix's rank is the first row of its tie. A tie is that row, and the row after its last.
const { names, bounds, rows, ranks, pairs, ties } = MEMORY;

/** Each split of a tie pays for so many more suffixes to be sorted. There are under n splits. */
const REWARD = 8;

/**
 * Writes the sorted suffixes of the first `n` names to `rows`, or returns false, in linear time
 * either way. Names are below `distinct`, and the last must occur only there.
 */
export function tryDoubling(n: number, distinct: number): boolean {
  // So few names mean long repeats.
  if (distinct ** 2 < n) return false;
  findBounds(n, distinct);
  const { depth: sortedBy, prefixes } = sortByPrefix(n, distinct);
  // Each round reads one half of `ties`, and writes the other.
  const round = { start: 0, end: rankRows(n), allowance: 2 * n + REWARD * (prefixes - distinct) };
  for (let depth = sortedBy; round.end > round.start; depth *= 2) {
    splitAll(round, depth, 32 - Math.clz32(n));
    if (round.allowance < 0) return false;
  }
  return true;
}

function findBounds(n: number, distinct: number): void {
  bounds.fill(0, 0, distinct + 1);
  for (let i = 0; i < n; i++) bounds[names[i] + 1]++;
  for (let name = 0; name < distinct; name++) bounds[name + 1] += bounds[name];
}

/** Turns the marks of `sortByPrefix` into ranks and ties, with arithmetic in place of branches. */
function rankRows(n: number): number {
  let end = 0;
  rows[n] = DIFFERS | n;
  for (let row = 0, first = 0; row <= n; row++) {
    const differs = rows[row] >> 31;
    const suffix = rows[row] & ~DIFFERS;
    ties[end] = first;
    ties[end + 1] = row;
    end += 2 & differs & ((first + 1 - row) >> 31);
    first ^= (first ^ row) & differs;
    rows[row] = suffix;
    ranks[suffix] = first;
  }
  return end;
}

/** Orders suffixes that share `depth` symbols by the ranks of the suffixes after those. */
function splitAll(
  round: Record<'start' | 'end' | 'allowance', number>,
  depth: number,
  bits: number,
) {
  const { start: from, end: until } = round;
  let { allowance } = round;
  let next = MAX_VALLEYS - from;
  for (let tie = from; tie < until; tie += 2) {
    const start = ties[tie];
    const end = ties[tie + 1];
    allowance -= end - start;
    if (allowance < 0) break;
    for (let row = start, at = 0; row < end; row++, at += 2) {
      pairs[at] = ranks[rows[row] + depth];
      pairs[at + 1] = rows[row];
    }
    sortPairs(end - start, bits);
    pairs[2 * (end - start)] = 1 << bits;
    for (let row = start, first = start, at = 0; row < end; at += 2) {
      const suffix = pairs[at + 1];
      const differs = (pairs[at] - pairs[at + 2]) >> 31;
      rows[row++] = suffix;
      ranks[suffix] = first;
      ties[next] = first;
      ties[next + 1] = row;
      next += 2 & differs & ((first + 1 - row) >> 31);
      first ^= (first ^ row) & differs;
      allowance += REWARD & differs;
    }
    // The end of the tie is no split.
    allowance -= REWARD;
  }
  round.start = MAX_VALLEYS - from;
  round.end = next;
  round.allowance = allowance;
}
