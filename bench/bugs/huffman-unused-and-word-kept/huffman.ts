type Tree = { weight: number; symbols: number[] };

export function codeLengths(counts: ArrayLike<number>): ArrayLike<number> {
  const lengths: number[] = new Array(counts.length).fill(0);
  const trees: Tree[] = [];
  for (let s = 0; s < counts.length; s++) {
    if (counts[s] >= 0) {
      trees.push({ weight: counts[s], symbols: [s] });
    }
  }
  if (trees.length === 1) {
    lengths[trees[0].symbols[0]] = 1;
  }
  while (trees.length > 1) {
    trees.sort((a, b) => a.weight - b.weight);
    const left = trees.shift()!;
    const right = trees.shift()!;
    const symbols = left.symbols.concat(right.symbols);
    for (const s of symbols) {
      lengths[s]++;
    }
    trees.push({ weight: left.weight + right.weight, symbols });
  }
  return lengths;
}

function canonicalWords(lengths: number[]): string[] {
  const used = lengths.map((_, s) => s).filter((s) => lengths[s] > 0);
  used.sort((a, b) => lengths[a] - lengths[b] || a - b);
  const words: string[] = new Array(256).fill('');
  let code = 0;
  let previous = 0;
  for (const s of used) {
    code <<= lengths[s] - previous;
    words[s] = code.toString(2).padStart(lengths[s], '0');
    code++;
    previous = lengths[s];
  }
  return words;
}

export function compress(data: Uint8Array): Uint8Array {
  const counts: number[] = new Array(256).fill(0);
  data.forEach((byte) => counts[byte]++);
  const lengths = Array.from(codeLengths(counts));
  const words = canonicalWords(lengths);
  const n = data.length;
  const out = [(n >>> 24) & 255, (n >>> 16) & 255, (n >>> 8) & 255, n & 255, ...lengths];
  const bits = Array.from(data, (byte) => words[byte]).join('');
  for (let i = 0; i < bits.length; i += 8) {
    const chunk = bits.slice(i, i + 8).padEnd(8, '0');
    out.push(parseInt(chunk, 2));
  }
  return Uint8Array.from(out);
}

export function decompress(stream: Uint8Array): Uint8Array {
  const n = (stream[0] << 24) | (stream[1] << 16) | (stream[2] << 8) | stream[3];
  const words = canonicalWords(Array.from(stream.slice(4, 260)));
  const symbolOf = new Map<string, number>();
  words.forEach((word, s) => symbolOf.set(word, s));
  const data = new Uint8Array(n);
  let written = 0;
  let word = '';
  for (let bit = 260 * 8; written < n; bit++) {
    word += (stream[bit >> 3] >> (7 - (bit & 7))) & 1;
    const symbol = symbolOf.get(word);
    if (symbol !== undefined) {
      data[written++] = symbol;
    }
  }
  return data;
}
