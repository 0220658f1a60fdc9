const HALF = 2 ** 31;
const QUARTER = 2 ** 30;
const END = 256;

// the offset of the half that holds the interval, or -1
function zoomOffset(low: number, range: number): number {
  if (low + range <= HALF) return 0;
  if (low >= HALF) return HALF;
  if (low >= QUARTER && low + range <= 3 * QUARTER) return QUARTER;
  return -1;
}

export function compress(data: Uint8Array): Uint8Array {
  const counts = new Array(257).fill(1);
  const bits: number[] = [];
  let total = 257, low = 0, range = 2 ** 32, pending = 0;
  function emit(bit: number) {
    bits.push(bit);
    for (let i = 0; i < pending; i++) bits.push(1 - bit);
  }
  for (const symbol of [...data, END]) {
    let start = 0;
    for (let s = 0; s < symbol; s++) start += counts[s];
    const step = Math.floor(range / total);
    low += step * start;
    range = step * counts[symbol];
    for (let off = zoomOffset(low, range); off >= 0; off = zoomOffset(low, range)) {
      if (off === QUARTER) pending++;
      else emit(off === 0 ? 0 : 1);
      low = 2 * (low - off);
      range *= 2;
    }
    counts[symbol]++;
    total++;
  }
  emit(1);
  const stream = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((b, i) => (stream[i >> 3] |= b << (7 - (i % 8))));
  return stream;
}

export function decompress(stream: Uint8Array): Uint8Array {
  const counts = new Array(257).fill(1);
  const out: number[] = [];
  let total = 257, low = 0, range = 2 ** 32, value = 0, pos = 0;
  const nextBit = () => ((stream[pos >> 3] ?? 0) >> (7 - (pos++ % 8))) & 1;
  for (let i = 0; i < 32; i++) value = value * 2 + nextBit();
  while (true) {
    const step = Math.floor(range / total);
    const target = Math.floor((value - low) / step);
    let symbol = 0, start = 0;
    while (start + counts[symbol] <= target) start += counts[symbol++];
    if (symbol === END) return Uint8Array.from(out);
    out.push(symbol);
    low += step * start;
    range = step * counts[symbol];
    for (let off = zoomOffset(low, range); off >= 0; off = zoomOffset(low, range)) {
      value = 2 * (value - off) + nextBit();
      low = 2 * (low - off);
      range *= 2;
    }
    counts[symbol]++;
    total++;
  }
}
