type Ints = ArrayLike<number>;

const get = (list: Ints, i: number) => (i < list.length ? list[i] : 0);

function ranksOf(n: number, sample: Ints): Int32Array {
  const rank = new Int32Array(n + 3);
  for (let k = 0; k < sample.length; k++) rank[sample[k]] = k;
  return rank;
}

export function samplePositions(n: number): Ints {
  const list: number[] = [];
  for (let i = 1; i <= n; i += 3) list.push(i);
  for (let i = 2; i < n; i += 3) list.push(i);
  return list;
}

export function nameTriples(symbols: Ints, positions: Ints): Ints {
  const cmp = (a: number, b: number) => {
    for (let d = 0; d < 3; d++) {
      const diff = get(symbols, positions[a] + d) - get(symbols, positions[b] + d);
      if (diff !== 0) return diff;
    }
    return 0;
  };
  const order = Array.from(positions, (_, k) => k).sort(cmp);
  const names = new Int32Array(order.length);
  let name = 0;
  order.forEach((k, place) => {
    if (place === 0 || cmp(order[place - 1], k) !== 0) name++;
    names[k] = name;
  });
  return names;
}

export function sortRest(symbols: Ints, sample: Ints): Ints {
  const rank = ranksOf(symbols.length, sample);
  const rest: number[] = [];
  for (let j = 0; j < symbols.length; j += 3) rest.push(j);
  return rest.sort((a, b) => symbols[a] - symbols[b] || rank[a + 1] - rank[b + 1]);
}

export function mergeSuffixes(symbols: Ints, sample: Ints, rest: Ints): Ints {
  const rank = ranksOf(symbols.length, sample);
  function sampleFirst(i: number, j: number): boolean {
    if (symbols[i] !== symbols[j]) return symbols[i] < symbols[j];
    if (i % 3 === 1) return rank[i + 1] < rank[j + 1];
    return (get(symbols, i + 1) - get(symbols, j + 1) || rank[i + 2] - rank[j + 2]) < 0;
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
  const positions = samplePositions(symbols.length);
  const names = Array.from(nameTriples(symbols, positions));
  const allDiffer = new Set(names).size === names.length;
  const places = allDiffer ? [...names.keys()].sort((a, b) => names[a] - names[b]) : dc3(names);
  const sample = Array.from(places, (k) => positions[k]).filter((p) => p < symbols.length);
  return mergeSuffixes(symbols, sample, sortRest(symbols, sample));
}

export function suffixArray(text: string): Ints {
  return dc3(text.split('').map((c) => c.charCodeAt(0) + 1));
}
