/** Canonical prefix codes as look-up tables. An entry is `(value << LENGTH_BITS) | length`. */

export const LENGTH_BITS = 5;
export const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
/** Words this short are decoded by one look-up. Longer ones are rare, or they would be shorter. */
export const QUICK_BITS = 10;

/**
 * Huffman code lengths of at most `limit` bits, for two or more symbols. Every symbol gets a word,
 * even one with a count of 0. While the tree is too deep, the rarest symbols are made less rare.
 */
export function limitedLengths(counts: ArrayLike<number>, limit: number): Uint8Array {
  const n = counts.length;
  const rarestFirst = sortedBy(counts);
  for (let floor = 1; ; floor *= 2) {
    const depths = leafDepths(rarestFirst.map((symbol) => Math.max(floor, counts[symbol])));
    if (depths[0] > limit) continue;
    const lengths = new Uint8Array(n);
    for (let i = 0; i < n; i++) lengths[rarestFirst[i]] = depths[i];
    return lengths;
  }
}

/** Joined trees appear in order of weight, so with sorted leaves two queues replace a heap. */
function leafDepths(ascending: Int32Array): Int32Array {
  const n = ascending.length;
  const weights = new Int32Array(2 * n - 1);
  weights.set(ascending);
  const parents = new Int32Array(weights.length);
  for (let node = n, leaf = 0, tree = n; node < weights.length; node++) {
    for (let side = 0; side < 2; side++) {
      const takeLeaf = leaf < n && (tree === node || weights[leaf] <= weights[tree]);
      const child = takeLeaf ? leaf++ : tree++;
      weights[node] += weights[child];
      parents[child] = node;
    }
  }
  const depths = new Int32Array(weights.length);
  for (let node = weights.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths;
}

/** The symbols in order of their keys, and then of their numbers. */
function sortedBy(keys: ArrayLike<number>): Int32Array {
  const n = keys.length;
  // With key and symbol in one number, the engine sorts without calling back.
  const packed = new Float64Array(n);
  for (let symbol = 0; symbol < n; symbol++) packed[symbol] = keys[symbol] * 2 ** 16 + symbol;
  packed.sort();
  const symbols = new Int32Array(n);
  for (let i = 0; i < n; i++) symbols[i] = packed[i] & 0xffff;
  return symbols;
}

/** For each symbol, an entry with its word. Words are given out by length, and then by symbol. */
export function encodingTable(lengths: Uint8Array): Int32Array {
  const table = new Int32Array(lengths.length);
  let word = 0;
  let length = 0;
  for (const symbol of sortedBy(lengths)) {
    word <<= lengths[symbol] - length;
    length = lengths[symbol];
    table[symbol] = (word++ << LENGTH_BITS) | length;
  }
  return table;
}

export interface DecodingTable {
  /** For each value of the next `QUICK_BITS` bits, an entry with the symbol, or 0 for too long. */
  quick: Int32Array;
  /** The entries of all symbols, in canonical order. */
  entries: Int32Array;
  /** For each entry, the first value of the next `WINDOW_BITS` bits that is past its word. */
  ends: Int32Array;
}

/** No word is longer. */
export const WINDOW_BITS = 20;

/** The code need not use every word. If it needs more words than there are, the last get none. */
export function decodingTable(lengths: Uint8Array): DecodingTable {
  const entries = sortedBy(lengths).map((s) => (s << LENGTH_BITS) | lengths[s]);
  const ends = new Int32Array(entries.length);
  const quick = new Int32Array(1 << QUICK_BITS);
  const spare = WINDOW_BITS - QUICK_BITS;
  for (let i = 0, start = 0; i < entries.length; start = ends[i++]) {
    const length = entries[i] & LENGTH_MASK;
    ends[i] = start + (1 << (WINDOW_BITS - length));
    if (length <= QUICK_BITS) quick.fill(entries[i], start >> spare, ends[i] >> spare);
  }
  return { quick, entries, ends };
}

/** The entry of the word that `window` starts with, by binary search. */
export function findEntry({ entries, ends }: DecodingTable, window: number): number {
  let low = 0;
  for (let high = ends.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ends[middle] > window) high = middle;
    else low = middle + 1;
  }
  if (low === ends.length) {
    throw new Error('The stream is corrupt: it holds bits that are no code word.');
  }
  return entries[low];
}
