export function codeLengths(counts: ArrayLike<number>): ArrayLike<number> {
  const weight = Array.from(counts);
  const parent: number[] = [];
  const roots = weight.map((_, s) => s).filter((s) => weight[s] > 0);
  if (roots.length === 1) return weight.map((w) => (w > 0 ? 1 : 0));
  roots.sort((a, b) => weight[a] - weight[b]);
  while (roots.length > 1) {
    const [x, y] = roots.splice(0, 2);
    parent[x] = parent[y] = weight.length;
    roots.push(weight.length);
    weight.push(weight[x] + weight[y]);
  }
  return Array.from(counts, (_, s) => {
    let depth = 0;
    for (let v = s; parent[v] !== undefined; v = parent[v]) depth++;
    return depth;
  });
}

function canonical(lengths: number[]): number[] {
  const used = [...lengths.keys()].filter((s) => lengths[s] > 0);
  used.sort((a, b) => lengths[a] - lengths[b] || a - b);
  const words: number[] = [];
  used.forEach((s, k) => {
    const before = used[k - 1];
    words[s] = k === 0 ? 0 : (words[before] + 1) << (lengths[s] - lengths[before]);
  });
  return words;
}

export function compress(data: Uint8Array): Uint8Array {
  const tally: number[] = Array(256).fill(0);
  data.forEach((b) => tally[b]++);
  const lengths = Array.from(codeLengths(tally));
  const words = canonical(lengths);
  const n = data.length;
  const bytes = [n & 255, (n >> 8) & 255, (n >> 16) & 255, n >>> 24, ...lengths];
  let current = 0;
  let filled = 0;
  for (const b of data) {
    for (let i = lengths[b] - 1; i >= 0; i--) {
      current = current * 2 + ((words[b] >> i) & 1);
      if (++filled === 8) {
        bytes.push(current);
        current = filled = 0;
      }
    }
  }
  if (filled > 0) bytes.push(current << (8 - filled));
  return Uint8Array.from(bytes);
}

export function decompress(stream: Uint8Array): Uint8Array {
  const n = stream[0] | (stream[1] << 8) | (stream[2] << 16) | (stream[3] << 24);
  const lengths = Array.from(stream.subarray(4, 260));
  // a 1 in front of each word keeps its leading zeros
  const symbolOf = new Map<number, number>();
  canonical(lengths).forEach((word, s) => symbolOf.set((1 << lengths[s]) + word, s));
  const data = new Uint8Array(n);
  let bit = 260 * 8;
  for (let i = 0; i < n; i++) {
    let key = 1;
    while (!symbolOf.has(key)) {
      key = key * 2 + ((stream[bit >> 3] >> (7 - (bit & 7))) & 1);
      bit++;
    }
    data[i] = symbolOf.get(key)!;
  }
  return data;
}
