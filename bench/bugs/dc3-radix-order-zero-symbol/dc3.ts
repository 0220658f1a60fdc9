type Ints = ArrayLike<number>;

// one stable pass of the radix sort
function countingSort(items: number[], key: (x: number) => number): number[] {
  const keys = items.map(key);
  const start = new Int32Array(keys.reduce((m, k) => Math.max(m, k), 0) + 2);
  for (const k of keys) start[k + 1]++;
  for (let k = 1; k < start.length; k++) start[k] += start[k - 1];
  const sorted = items.slice();
  items.forEach((x, i) => (sorted[start[keys[i]]++] = x));
  return sorted;
}

function rankTable(symbols: Ints, sample: Ints): number[] {
  const table = new Array(symbols.length + 2).fill(0);
  Array.from(sample).forEach((p, place) => (table[p] = place + 1));
  return table;
}

export function samplePositions(n: number): Ints {
  const all = [...Array(n + 1).keys()];
  return all.filter((p) => p % 3 === 1).concat(all.filter((p) => p % 3 === 2 && p < n));
}

export function nameTriples(symbols: Ints, positions: Ints): Ints {
  let sorted = Array.from(positions);
  for (const d of [0, 1, 2]) sorted = countingSort(sorted, (p) => symbols[p + d] ?? 0);
  const nameAt = new Int32Array(symbols.length + 1);
  let counter = 0;
  for (let k = 0; k < sorted.length; k++) {
    const same = k > 0 && [0, 1, 2].every((d) => symbols[sorted[k] + d] === symbols[sorted[k - 1] + d]);
    if (!same) counter++;
    nameAt[sorted[k]] = counter;
  }
  return Array.from(positions, (p) => nameAt[p]);
}

export function sortRest(symbols: Ints, sample: Ints): Ints {
  const rank = rankTable(symbols, sample);
  const rest = Array.from({ length: Math.ceil(symbols.length / 3) }, (_, k) => 3 * k);
  const bySecond = countingSort(rest, (j) => rank[j + 1]);
  return countingSort(bySecond, (j) => symbols[j]);
}

export function mergeSuffixes(symbols: Ints, sample: Ints, rest: Ints): Ints {
  const rank = rankTable(symbols, sample);
  const less = (i: number, j: number): boolean => {
    if (i % 3 !== 0 && j % 3 !== 0) return rank[i] < rank[j];
    const x = symbols[i] ?? 0;
    const y = symbols[j] ?? 0;
    return x === y ? less(i + 1, j + 1) : x < y;
  };
  const result: number[] = [];
  for (let s = 0, r = 0; result.length < symbols.length; ) {
    if (r === rest.length || (s < sample.length && less(sample[s], rest[r]))) result.push(sample[s++]);
    else result.push(rest[r++]);
  }
  return result;
}

function solve(symbols: Ints): Ints {
  const n = symbols.length;
  if (n < 2) return n === 0 ? [] : [0];
  const positions = samplePositions(n);
  const inner = solve(nameTriples(symbols, positions));
  const sample: number[] = [];
  for (let k = 0; k < inner.length; k++) {
    if (positions[inner[k]] !== n) sample.push(positions[inner[k]]);
  }
  return mergeSuffixes(symbols, sample, sortRest(symbols, sample));
}

export function suffixArray(text: string): Ints {
  const symbols: number[] = [];
  for (let i = 0; i < text.length; i++) symbols.push(text.charCodeAt(i));
  return solve(symbols);
}
