/**
 * A valley's *stretch* is the text from it to the next valley, both included. Real data repeats a
 * few stretches many times, so a hash table drops the repeats, and only the rest are sorted.
 *
 * Several bytes are read as one number, and those past the end of a stretch count as 255. That is
 * the order of their suffixes: where one stretch rises at its valley, a longer one still falls. It
 * also makes no two stretches equal, since the longer one's next byte is under 255.
 */
import { MEMORY } from './memory.js';
import { sortPairs } from './pair-sort.js';

const { framed, valleys, names, ranks, rows, pairs, ties } = MEMORY;
const text = new DataView(framed.buffer, 1);

/** A stretch shorter than this is told from all others by two 32-bit words. */
const SHORT = 8;
const KEY_BYTES = 3;
const MAX_SLOT_BITS = 15;
/** Each slot holds the two words of a stretch, and a valley that has it. */
const table = new Int32Array(3 << MAX_SLOT_BITS);
/** Entry `4 + left` covers the bytes of a word that are past the end, when `left` are not. */
const PADDING = new Int32Array(32).map((_, i) => (i < 8 ? -1 >>> (8 * Math.max(0, i - 4)) : 0));

/** Names one or more valleys of `n` bytes by the ranks of their stretches. Says how many differ. */
export function nameValleys(count: number, n: number): number {
  const slotBits = Math.min(MAX_SLOT_BITS, 32 - Math.clz32(count));
  table.fill(0, 0, 3 << slotBits);
  const kept = dropRepeats(count - 1, slotBits);
  sortStretches(kept, count - 1, n);
  const distinct = rankStretches(kept);
  copyRanks(count);
  return distinct;
}

/**
 * Lists the valleys to sort in `rows`, and notes in `names` which of those stands for each. The
 * table forgets, so that it stays in the processor's cache. A repeat that it misses is only slower.
 */
function dropRepeats(last: number, slotBits: number): number {
  let kept = 0;
  for (let i = 0; i < last; i++) {
    const start = valleys[i] >> 8;
    const length = lengthOf(i, last);
    if (length < SHORT) {
      const head = text.getInt32(start) | PADDING[length + 4];
      const tail = text.getInt32(start + 4) | PADDING[length];
      const hash = Math.imul(head ^ (head >>> 13) ^ Math.imul(tail, 0x85ebca6b), 0x9e3779b1);
      const slot = 3 * (hash >>> (32 - slotBits));
      if (((table[slot] ^ head) | (table[slot + 1] ^ tail)) === 0) {
        names[i] = table[slot + 2];
        continue;
      }
      table[slot] = head;
      table[slot + 1] = tail;
      table[slot + 2] = i;
    }
    names[i] = i;
    rows[kept++] = i;
  }
  names[last] = last;
  rows[kept] = last;
  return kept + 1;
}

/** The last stretch has no end. It goes on with zeros, which puts it before all that start so. */
function lengthOf(valley: number, last: number): number {
  return valley < last ? (valleys[valley + 1] >> 8) - (valleys[valley] >> 8) + 1 : 1 << 29;
}

/** Sorts by the first bytes, then each tie by the next. A row that repeats the one above is negated. */
function sortStretches(kept: number, last: number, n: number): void {
  // Each tie is its first row, the row after its last, and how many bytes it shares.
  ties.set([0, kept, 0]);
  for (let top = 3; top > 0; ) {
    const depth = ties[--top];
    const end = ties[--top];
    const start = ties[--top];
    readKeys(start, end, depth, last, n);
    sortPairs(end - start, 8 * KEY_BYTES);
    top = noteTies(start, end, depth + KEY_BYTES, last, top);
  }
}

function readKeys(start: number, end: number, depth: number, last: number, n: number): void {
  for (let row = start, at = 0; row < end; row++, at += 2) {
    const valley = rows[row];
    const word = text.getInt32(Math.min(n, (valleys[valley] >> 8) + depth));
    // At most 0, by arithmetic in place of a branch.
    const excess = lengthOf(valley, last) - depth - 4;
    pairs[at] = (word | PADDING[8 + (excess & (excess >> 31))]) >>> 8;
    pairs[at + 1] = valley;
  }
}

/** Copies the sorted pairs back to their rows, and returns the new top of `ties`. */
function noteTies(start: number, end: number, depth: number, last: number, from: number): number {
  let top = from;
  for (let row = start, first = start, at = 0; row < end; row++, at += 2) {
    rows[row] = pairs[at + 1];
    if (row + 1 < end && pairs[at + 2] === pairs[at]) continue;
    if (row > first) {
      if (lengthOf(rows[row], last) < depth) {
        for (let repeat = first + 1; repeat <= row; repeat++) rows[repeat] = ~rows[repeat];
      } else {
        ties[top++] = first;
        ties[top++] = row + 1;
        ties[top++] = depth;
      }
    }
    first = row + 1;
  }
  return top;
}

function rankStretches(kept: number): number {
  let rank = -1;
  for (let row = 0; row < kept; row++) {
    const repeats = rows[row] >> 31;
    rank += 1 + repeats;
    ranks[rows[row] ^ repeats] = rank;
  }
  return rank + 1;
}

function copyRanks(count: number): void {
  for (let i = 0; i < count; i++) names[i] = ranks[names[i]];
}
