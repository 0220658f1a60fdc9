import { MEMORY } from './memory.js';
import { limitedLengths } from './prefix-codes.js';

/** Several codes for one list of symbols, and which of them each group of symbols uses. */
export interface Tables {
  lengths: Uint8Array[];
  selectors: Uint8Array;
}

export interface TableOptions {
  /** At most 6. */
  tableCount: number;
  symbolCount: number;
  /** A group must cost under 1024 bits: `groupSize * maxLength` may be no more. */
  groupSize: number;
  maxLength: number;
}

const ROUNDS = 4;
/** In the first guess, no symbol counts for more, so that one outlier cannot decide a group. */
const LARGE = 15;
const COST_BITS = 10;
const COST_MASK = (1 << COST_BITS) - 1;
/** More than there are symbols. */
const STRIDE = 512;

const { symbols } = MEMORY;
/** Entry `STRIDE * table + symbol` says how often the groups of that table hold the symbol. */
const counts = new Int32Array(6 * STRIDE);
/** A symbol's lengths in three tables, side by side, so that one addition prices it in all three. */
const low = new Int32Array(STRIDE);
const high = new Int32Array(STRIDE);

/**
 * Clusters the groups of the first `n` symbols as k-means would: each table is fitted to its groups,
 * then each group moves to the table that codes it shortest, and so on.
 */
export function chooseTables(n: number, options: TableOptions): Tables {
  const { tableCount, symbolCount, groupSize, maxLength } = options;
  const selectors = firstGuess(n, groupSize, tableCount);
  counts.fill(0);
  selectors.forEach((table, group) => {
    tally(group * groupSize, Math.min(n, (group + 1) * groupSize), table, 1);
  });
  const fitted = () =>
    Array.from({ length: tableCount }, (_, table) =>
      limitedLengths(counts.subarray(STRIDE * table, STRIDE * table + symbolCount), maxLength),
    );
  for (let round = 0; round < ROUNDS; round++) {
    const lengths = fitted();
    packLengths(lengths.slice(0, 3), low);
    packLengths(lengths.slice(3), high);
    regroup(n, groupSize, tableCount, selectors);
  }
  return { lengths: fitted(), selectors };
}

/** Ranks the groups by how large their symbols are, and gives each table an equal share. */
function firstGuess(n: number, groupSize: number, tableCount: number): Uint8Array {
  const sizes = new Uint16Array(Math.ceil(n / groupSize));
  const ranks = new Int32Array(LARGE * groupSize + 2);
  for (let group = 0; group < sizes.length; group++) {
    sizes[group] = sizeOf(group * groupSize, Math.min(n, (group + 1) * groupSize));
    ranks[sizes[group] + 1]++;
  }
  for (let size = 1; size < ranks.length; size++) ranks[size] += ranks[size - 1];
  return new Uint8Array(sizes.map((size) => (ranks[size] * tableCount) / sizes.length));
}

function sizeOf(start: number, end: number): number {
  let size = 0;
  for (let i = start; i < end; i++) {
    // The smaller of the symbol and `LARGE`, without a branch.
    const excess = symbols[i] - LARGE;
    size += LARGE + (excess & (excess >> 31));
  }
  return size;
}

function tally(start: number, end: number, table: number, by: number): void {
  for (let i = start, base = STRIDE * table; i < end; i++) counts[base + symbols[i]] += by;
}

/** Moves each group to its cheapest table, and its symbols to that table's counts. */
function regroup(n: number, groupSize: number, tableCount: number, selectors: Uint8Array): void {
  for (let group = 0, previous = 0; group < selectors.length; group++) {
    const start = group * groupSize;
    const end = Math.min(n, start + groupSize);
    let lowCosts = 0;
    let highCosts = 0;
    for (let i = start; i < end; i++) {
      const symbol = symbols[i];
      lowCosts = (lowCosts + low[symbol]) | 0;
      highCosts = (highCosts + high[symbol]) | 0;
    }
    let best = 0;
    for (let table = 0, least = 1 << 30; table < tableCount; table++) {
      const packed = table < 3 ? lowCosts : highCosts;
      const bits = (packed >> (COST_BITS * (table % 3))) & COST_MASK;
      // Naming another table than the last takes more bits than naming the same.
      const cost = table === previous ? bits : bits + 2;
      if (cost < least) {
        least = cost;
        best = table;
      }
    }
    if (best !== selectors[group]) {
      tally(start, end, selectors[group], -1);
      tally(start, end, best, 1);
      selectors[group] = best;
    }
    previous = best;
  }
}

function packLengths(lengths: Uint8Array[], packed: Int32Array): void {
  packed.fill(0);
  for (const [table, ofTable] of lengths.entries()) {
    for (let s = 0; s < ofTable.length; s++) packed[s] |= ofTable[s] << (COST_BITS * table);
  }
}
