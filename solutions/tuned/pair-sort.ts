import { MEMORY } from './memory.js';

const { pairs } = MEMORY;
const SPARE = pairs.length / 2;
const counts = new Int32Array(1 << 12);

/** Up to so many pairs, insertion beats clearing and summing a table of counts. */
const FEW = 24;
/** From so many pairs on, two passes with large tables beat four with small ones. */
const MANY = 512;

/** Sorts the start of `pairs`, which is a key, its value, the next key… Keys have at most 24 bits. */
export function sortPairs(size: number, keyBits: number): void {
  if (size <= FEW) {
    sortByInsertion(2 * size);
    return;
  }
  const bits = size < MANY ? (keyBits + 3) >> 2 : (keyBits + 1) >> 1;
  for (let shift = 0; shift < keyBits; shift += 2 * bits) {
    sortByDigit(0, SPARE, 2 * size, shift, bits);
    sortByDigit(SPARE, 0, 2 * size, shift + bits, bits);
  }
}

function sortByInsertion(end: number): void {
  for (let i = 2; i < end; i += 2) {
    const key = pairs[i];
    const value = pairs[i + 1];
    let j = i;
    for (; j > 0 && pairs[j - 2] > key; j -= 2) {
      pairs[j] = pairs[j - 2];
      pairs[j + 1] = pairs[j - 1];
    }
    pairs[j] = key;
    pairs[j + 1] = value;
  }
}

function sortByDigit(from: number, to: number, length: number, shift: number, bits: number): void {
  const mask = (1 << bits) - 1;
  const end = from + length;
  for (let digit = 0; digit <= mask; digit++) counts[digit] = 0;
  for (let i = from; i < end; i += 2) counts[(pairs[i] >> shift) & mask] += 2;
  for (let digit = 0, sum = to; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = sum;
    sum = (sum + count) | 0;
  }
  for (let i = from; i < end; i += 2) {
    const key = pairs[i];
    const value = pairs[i + 1];
    const digit = (key >> shift) & mask;
    const place = counts[digit];
    counts[digit] = place + 2;
    pairs[place] = key;
    pairs[place + 1] = value;
  }
}
