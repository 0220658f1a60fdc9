type Ints = ArrayLike<number>;

const at = (list: Ints, i: number): number => (i < list.length ? list[i] : 0);

function countingSort(items: number[], key: (item: number) => number): number[] {
  let max = 0;
  for (const item of items) max = Math.max(max, key(item));
  const starts = new Int32Array(max + 2);
  for (const item of items) starts[key(item) + 1]++;
  for (let k = 1; k <= max; k++) starts[k] += starts[k - 1];
  const sorted = items.slice();
  for (const item of items) sorted[starts[key(item)]++] = item;
  return sorted;
}

function ranksOf(n: number, sample: Ints): Int32Array {
  const rank = new Int32Array(n + 3);
  for (let i = 0; i < sample.length; i++) rank[sample[i]] = i;
  return rank;
}

export function samplePositions(n: number): Ints {
  const positions: number[] = [];
  for (let i = 1; i <= n; i += 3) positions.push(i);
  for (let i = 2; i < n; i += 3) positions.push(i);
  return positions;
}

export function nameTriples(symbols: Ints, positions: Ints): Ints {
  let order = Array.from(positions, (_, i) => i);
  for (const d of [2, 1, 0]) {
    order = countingSort(order, (i) => at(symbols, positions[i] + d));
  }
  const same = (p: number, q: number) =>
    [0, 1, 2].every((d) => at(symbols, p + d) === at(symbols, q + d));
  const names = new Int32Array(positions.length);
  let name = 0;
  order.forEach((place, k) => {
    if (k === 0 || !same(positions[place], positions[order[k - 1]])) name++;
    names[place] = name;
  });
  return names;
}

export function sortRest(symbols: Ints, sample: Ints): Ints {
  const rank = ranksOf(symbols.length, sample);
  const rest: number[] = [];
  for (let j = 0; j < symbols.length; j += 3) rest.push(j);
  const byRank = countingSort(rest, (j) => rank[j + 1]);
  return countingSort(byRank, (j) => symbols[j]);
}

export function mergeSuffixes(symbols: Ints, sample: Ints, rest: Ints): Ints {
  const rank = ranksOf(symbols.length, sample);
  function sampleFirst(i: number, j: number): boolean {
    if (symbols[i] !== symbols[j]) return symbols[i] < symbols[j];
    if (i % 3 === 1) return rank[i + 1] < rank[j + 1];
    const x = at(symbols, i + 1);
    const y = at(symbols, j + 1);
    if (x !== y) return x < y;
    return rank[i + 2] < rank[j + 2];
  }
  const merged: number[] = [];
  let a = 0;
  let b = 0;
  while (a < sample.length && b < rest.length) {
    merged.push(sampleFirst(sample[a], rest[b]) ? sample[a++] : rest[b++]);
  }
  while (a < sample.length) merged.push(sample[a++]);
  while (b < rest.length) merged.push(rest[b++]);
  return merged;
}

function dc3(symbols: Ints): Ints {
  const n = symbols.length;
  const positions = samplePositions(n);
  const names = Array.from(nameTriples(symbols, positions));
  let places: number[] = new Array(names.length).fill(0);
  if (new Set(names).size === names.length) {
    names.forEach((name, i) => (places[name - 1] = i));
  } else {
    places = Array.from(dc3(names));
  }
  const sample = places.map((i) => positions[i]).filter((p) => p < n);
  return mergeSuffixes(symbols, sample, sortRest(symbols, sample));
}

export function suffixArray(text: string): Ints {
  return dc3(text.split('').map((ch) => ch.charCodeAt(0) + 1));
}
