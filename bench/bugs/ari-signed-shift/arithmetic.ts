const Q = 1073741824; // 2^30

class Interval {
  low = 0;
  range = 4 * Q;

  narrow(start: number, count: number, total: number, onZoom: (offset: number) => void) {
    const step = Math.floor(this.range / total);
    this.low += step * start;
    this.range = step * count;
    for (;;) {
      const high = this.low + this.range;
      let offset: number;
      if (high <= 2 * Q) offset = 0;
      else if (this.low >= 2 * Q) offset = 2 * Q;
      else if (this.low >= Q && high <= 3 * Q) offset = Q;
      else break;
      onZoom(offset);
      this.low = 2 * (this.low - offset);
      this.range *= 2;
    }
  }
}

function runningTotals(freq: Uint32Array): number[] {
  const cum = [0];
  for (let s = 0; s < 256; s++) cum.push(cum[s] + freq[s]);
  return cum;
}

export function compress(data: Uint8Array): Uint8Array {
  const freq = new Uint32Array(256);
  for (const b of data) freq[b]++;
  const cum = runningTotals(freq);
  const iv = new Interval();
  let bits = '';
  let waiting = 0;
  for (const b of data) {
    iv.narrow(cum[b], freq[b], data.length, (offset) => {
      if (offset === Q) {
        waiting++;
      } else {
        bits += offset === 0 ? '0' + '1'.repeat(waiting) : '1' + '0'.repeat(waiting);
        waiting = 0;
      }
    });
  }
  bits += '1' + '0'.repeat(waiting);
  const bytes = Array.from(new Uint8Array(freq.buffer));
  for (let i = 0; i < bits.length; i += 8) {
    bytes.push(parseInt(bits.substring(i, i + 8).padEnd(8, '0'), 2));
  }
  return new Uint8Array(bytes);
}

export function decompress(stream: Uint8Array): Uint8Array {
  const freq = new Uint32Array(new Uint8Array(stream.subarray(0, 1024)).buffer);
  const cum = runningTotals(freq);
  const n = cum[256];
  let cursor = 1024 * 8;
  function readBit(): number {
    const byte = stream[Math.floor(cursor / 8)] || 0;
    return (byte >> (7 - (cursor++ % 8))) & 1;
  }
  let value = 0;
  for (let k = 0; k < 32; k++) value = (value << 1) | readBit();
  const iv = new Interval();
  const data = new Uint8Array(n);
  for (let i = 0; i < n; i++) {
    const target = Math.floor((value - iv.low) / Math.floor(iv.range / n));
    const b = cum.findIndex((c) => c > target) - 1;
    data[i] = b;
    iv.narrow(cum[b], freq[b], n, (offset) => (value = 2 * (value - offset) + readBit()));
  }
  return data;
}
