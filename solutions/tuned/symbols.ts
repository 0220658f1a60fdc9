/**
 * Move-to-front and the coding of zero runs, in one pass each way.
 *
 * Symbols 0 and 1 (RUNA and RUNB) are the digits 1 and 2 of a run's length in base two, lowest
 * first. Position `p` above 0 is symbol `p + 1`, and the symbol after the last of those ends the
 * block. The move-to-front table is packed four bytes to a word, lowest byte first, so that one
 * step compares or moves four.
 */

import { MEMORY } from './memory.js';

const RUNB = 1;

const { block, symbols, rows } = MEMORY;
const table = new Int32Array(64);
const counts = new Int32Array(256);

function packTable(alphabet: Uint8Array): void {
  table.fill(0);
  for (const [i, byte] of alphabet.entries()) table[i >> 2] |= byte << (8 * (i & 3));
}

/** The distinct bytes among the first `n` of `block`, ascending. */
function bytesInUse(n: number): Uint8Array {
  counts.fill(0);
  markUsed(n);
  return new Uint8Array(256).map((_, byte) => byte).filter((byte) => counts[byte]);
}

function markUsed(n: number): void {
  for (let i = 0; i < n; i++) counts[block[i]] = 1;
}

/** Codes the first `n` bytes of `block`. The next call writes over the symbols. */
export function blockToSymbols(n: number): { alphabet: Uint8Array; symbols: Uint16Array } {
  const alphabet = bytesInUse(n);
  packTable(alphabet);
  const count = fillSymbols(n);
  symbols[count] = alphabet.length + 1;
  return { alphabet, symbols: symbols.subarray(0, count + 1) };
}

/** The same for a last column from anywhere, with symbols to keep. */
export function toSymbols(last: Uint8Array): { alphabet: Uint8Array; symbols: Uint16Array } {
  block.set(last);
  const coded = blockToSymbols(last.length);
  return { ...coded, symbols: coded.symbols.slice() };
}

function fillSymbols(n: number): number {
  let count = 0;
  for (let i = 0, front = table[0] & 255; ; i++) {
    const from = i;
    while (i < n && block[i] === front) i++;
    for (let run = i - from; run > 0; run = (run - 1) >> 1) symbols[count++] = (run - 1) & 1;
    if (i === n) return count;
    front = block[i];
    symbols[count++] = findAndMove(front) + 1;
  }
}

/** Moves `byte` to the front, and returns the position that it had. */
function findAndMove(byte: number): number {
  const fourTimes = Math.imul(byte, 0x01010101);
  for (let i = 0, carry = byte; ; i++) {
    const word = table[i];
    const moved = (word << 8) | carry;
    // The lowest bit of `match` is the top bit of the first byte that `difference` has as zero.
    const difference = word ^ fourTimes;
    const match = (difference - 0x01010101) & ~difference & 0x80808080;
    if (match !== 0) {
      const upToMatch = match ^ (match - 1);
      table[i] = (moved & upToMatch) | (word & ~upToMatch);
      return 4 * i + 3 - (Math.clz32(upToMatch) >> 3);
    }
    table[i] = moved;
    carry = word >>> 24;
  }
}

/**
 * Undoes `blockToSymbols` for `count` symbols, into the rows that `invert` takes, and throws if they
 * are over `limit`. Ranking the bytes as they appear saves the inverse transform two passes.
 */
export function fromSymbols(count: number, alphabet: Uint8Array, limit: number) {
  packTable(alphabet);
  counts.fill(0);
  return { length: fillRows(count, limit), counts };
}

function fillRows(count: number, limit: number): number {
  let length = 0;
  // What the next row will hold, unless another byte comes to the front.
  let entry = table[0] & 255;
  for (let i = 0, place = 0; i < count - 1; i++) {
    const symbol = symbols[i];
    if (symbol > RUNB) {
      if (length === limit) throw overflow(limit);
      const front = moveFrom(symbol - 1);
      entry = (counts[front] << 8) | front;
      rows[length++] = entry;
      entry += 256;
      place = 0;
    } else {
      const end = length + ((symbol + 1) << place++);
      if (end > limit) throw overflow(limit);
      for (; length < end; entry += 256) rows[length++] = entry;
    }
    counts[entry & 255] = entry >> 8;
  }
  return length;
}

function overflow(limit: number): Error {
  return new Error(`The stream is corrupt: a block is over the ${limit} bytes of its level.`);
}

/** Moves the byte at `position` to the front, and returns it. */
function moveFrom(position: number): number {
  const home = position >> 2;
  const shift = 8 * (position & 3);
  const word = table[home];
  const byte = (word >>> shift) & 255;
  let carry = byte;
  for (let i = 0; i < home; i++) {
    const passed = table[i];
    table[i] = (passed << 8) | carry;
    carry = passed >>> 24;
  }
  const beyond = -256 << shift;
  table[home] = (((word << 8) | carry) & ~beyond) | (word & beyond);
  return byte;
}
