const HALF = 2 ** 31;
const QUARTER = 2 ** 30;
const END = 256;

function zoomOffset(low: number, range: number): number {
  if (low + range <= HALF) return 0;
  if (low >= HALF) return HALF;
  return -1;
}

export function compress(data: Uint8Array): Uint8Array {
  const counts: number[] = new Array(257).fill(1);
  const bits: number[] = [];
  let total = 257;
  let low = 0;
  let range = 2 ** 32;
  let pending = 0;

  function emit(bit: number): void {
    bits.push(bit);
    for (let i = 0; i < pending; i++) bits.push(1 - bit);
    pending = 0;
  }

  for (const symbol of [...data, END]) {
    let start = 0;
    for (let s = 0; s < symbol; s++) start += counts[s];
    const step = Math.floor(range / total);
    low += step * start;
    range = step * counts[symbol];
    for (let offset = zoomOffset(low, range); offset >= 0; offset = zoomOffset(low, range)) {
      if (offset === QUARTER) pending++;
      else emit(offset === 0 ? 0 : 1);
      low = 2 * (low - offset);
      range *= 2;
    }
    counts[symbol]++;
    total++;
  }
  emit(1);

  const stream = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, i) => (stream[i >> 3] |= bit << (7 - (i % 8))));
  return stream;
}

export function decompress(stream: Uint8Array): Uint8Array {
  const counts: number[] = new Array(257).fill(1);
  const out: number[] = [];
  let total = 257;
  let low = 0;
  let range = 2 ** 32;
  let cursor = 0;

  function nextBit(): number {
    const byte = stream[cursor >> 3] ?? 0;
    return (byte >> (7 - (cursor++ % 8))) & 1;
  }

  let value = 0;
  for (let i = 0; i < 32; i++) value = value * 2 + nextBit();

  while (true) {
    const step = Math.floor(range / total);
    const target = Math.floor((value - low) / step);
    let symbol = 0;
    let start = 0;
    while (symbol < END && start + counts[symbol] <= target) start += counts[symbol++];
    if (symbol === END) break;
    out.push(symbol);
    low += step * start;
    range = step * counts[symbol];
    for (let offset = zoomOffset(low, range); offset >= 0; offset = zoomOffset(low, range)) {
      value = 2 * (value - offset) + nextBit();
      low = 2 * (low - offset);
      range *= 2;
    }
    counts[symbol] += 1;
    total += 1;
  }
  return Uint8Array.from(out);
}
