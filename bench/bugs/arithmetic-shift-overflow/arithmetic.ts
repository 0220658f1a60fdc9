const FULL = 2 ** 32;
const HALF = 2 ** 31;
const QUARTER = 2 ** 30;
const END = 256;

function zoomOffset(low: number, range: number): number {
  if (low + range <= HALF) {
    return 0;
  }
  if (low >= HALF) {
    return HALF;
  }
  if (low >= QUARTER && low + range <= 3 * QUARTER) {
    return QUARTER;
  }
  return -1;
}

export function compress(data: Uint8Array): Uint8Array {
  const counts: number[] = new Array(257).fill(1);
  const bits: number[] = [];
  let total = 257;
  let low = 0;
  let range = FULL;
  let pending = 0;

  function emit(bit: number): void {
    bits.push(bit);
    for (let k = 0; k < pending; k++) {
      bits.push(1 - bit);
    }
    pending = 0;
  }

  for (let i = 0; i <= data.length; i++) {
    const symbol = i < data.length ? data[i] : END;
    let start = 0;
    for (let s = 0; s < symbol; s++) {
      start += counts[s];
    }
    const step = Math.floor(range / total);
    low += step * start;
    range = step * counts[symbol];
    let offset = zoomOffset(low, range);
    while (offset >= 0) {
      if (offset === QUARTER) {
        pending++;
      } else {
        emit(offset === 0 ? 0 : 1);
      }
      low = 2 * (low - offset);
      range *= 2;
      offset = zoomOffset(low, range);
    }
    counts[symbol]++;
    total++;
  }
  emit(1);

  const stream = new Uint8Array(Math.ceil(bits.length / 8));
  for (let i = 0; i < bits.length; i++) {
    stream[i >> 3] |= bits[i] << (7 - (i % 8));
  }
  return stream;
}

export function decompress(stream: Uint8Array): Uint8Array {
  const counts: number[] = new Array(257).fill(1);
  const out: number[] = [];
  let total = 257;
  let low = 0;
  let range = FULL;
  let position = 0;

  function nextBit(): number {
    const byte = position >> 3 < stream.length ? stream[position >> 3] : 0;
    const bit = (byte >> (7 - (position % 8))) & 1;
    position++;
    return bit;
  }

  let value = 0;
  for (let i = 0; i < 32; i++) {
    value = (value << 1) | nextBit();
  }
  while (true) {
    const step = Math.floor(range / total);
    const target = Math.floor((value - low) / step);
    let symbol = 0;
    let start = 0;
    while (start + counts[symbol] <= target) {
      start += counts[symbol];
      symbol++;
    }
    if (symbol === END) {
      break;
    }
    out.push(symbol);
    low += step * start;
    range = step * counts[symbol];
    let shift = zoomOffset(low, range);
    while (shift >= 0) {
      low = 2 * (low - shift);
      value = 2 * (value - shift) + nextBit();
      range *= 2;
      shift = zoomOffset(low, range);
    }
    counts[symbol]++;
    total++;
  }
  return Uint8Array.from(out);
}
