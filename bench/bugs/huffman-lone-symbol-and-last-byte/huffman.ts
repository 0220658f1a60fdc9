type Tree = { weight: number; symbols: number[] };

export function codeLengths(counts: ArrayLike<number>): ArrayLike<number> {
  const lengths: number[] = new Array(counts.length).fill(0);
  const forest: Tree[] = [];
  for (let s = 0; s < counts.length; s++) {
    if (counts[s] > 0) forest.push({ weight: counts[s], symbols: [s] });
  }
  while (forest.length > 1) {
    forest.sort((a, b) => a.weight - b.weight);
    const [x, y] = forest.splice(0, 2);
    const symbols = x.symbols.concat(y.symbols);
    for (const s of symbols) lengths[s]++;
    forest.push({ weight: x.weight + y.weight, symbols });
  }
  return lengths;
}

function canonicalWords(lengths: ArrayLike<number>): string[] {
  const used = Array.from(lengths, (_, s) => s).filter((s) => lengths[s] > 0);
  used.sort((a, b) => lengths[a] - lengths[b] || a - b);
  const words: string[] = [];
  let code = 0;
  let width = 0;
  for (const s of used) {
    code <<= lengths[s] - width;
    width = lengths[s];
    words[s] = code.toString(2).padStart(width, '0');
    code++;
  }
  return words;
}

export function compress(data: Uint8Array): Uint8Array {
  const counts = new Uint32Array(256);
  for (const byte of data) counts[byte]++;
  const lengths = codeLengths(counts);
  const words = canonicalWords(lengths);
  const bits = Array.from(data, (byte) => words[byte]).join('');
  const stream = new Uint8Array(260 + Math.ceil(bits.length / 8));
  new DataView(stream.buffer).setUint32(0, data.length);
  stream.set(lengths, 4);
  for (let i = 0; i < bits.length; i += 8) {
    stream[260 + i / 8] = parseInt(bits.slice(i, i + 8).padStart(8, '0'), 2);
  }
  return stream;
}

export function decompress(stream: Uint8Array): Uint8Array {
  const size = (stream[0] << 24) | (stream[1] << 16) | (stream[2] << 8) | stream[3];
  const symbolOf = new Map<string, number>();
  canonicalWords(stream.slice(4, 260)).forEach((word, s) => symbolOf.set(word, s));
  const out: number[] = [];
  let current = '';
  for (let i = 260; i < stream.length; i++) {
    for (let bit = 7; bit >= 0 && out.length < size; bit--) {
      current += (stream[i] >> bit) & 1;
      const symbol = symbolOf.get(current);
      if (symbol !== undefined) {
        out.push(symbol);
        current = '';
      }
    }
  }
  return Uint8Array.from(out);
}
