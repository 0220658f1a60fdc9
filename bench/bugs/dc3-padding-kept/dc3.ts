type Ints = ArrayLike<number>;

function at(values: Ints, i: number): number {
  return i < values.length ? values[i] : 0;
}

function countingSort(items: number[], key: (item: number) => number): number[] {
  let max = 0;
  for (const item of items) {
    max = Math.max(max, key(item));
  }
  const starts = new Int32Array(max + 2);
  for (const item of items) {
    starts[key(item) + 1]++;
  }
  for (let k = 1; k <= max; k++) {
    starts[k] += starts[k - 1];
  }
  const sorted: number[] = new Array(items.length).fill(0);
  for (const item of items) {
    sorted[starts[key(item)]++] = item;
  }
  return sorted;
}

function ranksOf(n: number, sample: Ints): Int32Array {
  const rank = new Int32Array(n + 3);
  for (let i = 0; i < sample.length; i++) {
    rank[sample[i]] = i + 1;
  }
  return rank;
}

export function samplePositions(n: number): Ints {
  const positions: number[] = [];
  for (let i = 1; i <= n; i += 3) {
    positions.push(i);
  }
  for (let i = 2; i < n; i += 3) {
    positions.push(i);
  }
  return positions;
}

export function nameTriples(symbols: Ints, positions: Ints): Ints {
  let order = Array.from(positions, (_, i) => i);
  for (const offset of [2, 1, 0]) {
    order = countingSort(order, (i) => at(symbols, positions[i] + offset));
  }
  const same = (p: number, q: number) => [0, 1, 2].every((d) => at(symbols, p + d) === at(symbols, q + d));
  const names = new Int32Array(positions.length);
  let name = 0;
  for (let i = 0; i < order.length; i++) {
    if (i === 0 || !same(positions[order[i]], positions[order[i - 1]])) {
      name++;
    }
    names[order[i]] = name;
  }
  return names;
}

export function sortRest(symbols: Ints, sample: Ints): Ints {
  const rank = ranksOf(symbols.length, sample);
  const rest: number[] = [];
  for (let j = 0; j < symbols.length; j += 3) {
    rest.push(j);
  }
  const byRank = countingSort(rest, (j) => rank[j + 1]);
  return countingSort(byRank, (j) => symbols[j]);
}

export function mergeSuffixes(symbols: Ints, sample: Ints, rest: Ints): Ints {
  const rank = ranksOf(symbols.length, sample);
  function sampleFirst(i: number, j: number): boolean {
    if (symbols[i] !== symbols[j]) {
      return symbols[i] < symbols[j];
    }
    if (i % 3 === 1) {
      return rank[i + 1] < rank[j + 1];
    }
    if (at(symbols, i + 1) !== at(symbols, j + 1)) {
      return at(symbols, i + 1) < at(symbols, j + 1);
    }
    return rank[i + 2] < rank[j + 2];
  }
  const merged: number[] = [];
  let a = 0;
  let b = 0;
  while (a < sample.length && b < rest.length) {
    if (sampleFirst(sample[a], rest[b])) {
      merged.push(sample[a++]);
    } else {
      merged.push(rest[b++]);
    }
  }
  while (a < sample.length) {
    merged.push(sample[a++]);
  }
  while (b < rest.length) {
    merged.push(rest[b++]);
  }
  return merged;
}

function dc3(symbols: Ints): Ints {
  const n = symbols.length;
  const positions = samplePositions(n);
  const names = nameTriples(symbols, positions);
  let places: number[] = new Array(names.length).fill(0);
  if (new Set(Array.from(names)).size === names.length) {
    for (let i = 0; i < names.length; i++) {
      places[names[i] - 1] = i;
    }
  } else {
    places = Array.from(dc3(names));
  }
  const sample = places.map((place) => positions[place]);
  return mergeSuffixes(symbols, sample, sortRest(symbols, sample));
}

export function suffixArray(text: string): Ints {
  const symbols = text.split('').map((c) => c.charCodeAt(0) + 1);
  return dc3(symbols);
}
