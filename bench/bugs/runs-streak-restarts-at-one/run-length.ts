function runAt(data: Uint8Array, start: number): number {
  let length = 1;
  while (length < 255 && data[start + length] === data[start]) length++;
  return length;
}

export function encodePairs(data: Uint8Array): Uint8Array {
  const out: number[] = [];
  for (let i = 0; i < data.length; ) {
    const length = runAt(data, i);
    out.push(length, data[i]);
    i += length;
  }
  return Uint8Array.from(out);
}

export function decodePairs(pairs: Uint8Array): Uint8Array {
  let out: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    for (let k = 0; k < pairs[i]; k++) out.push(pairs[i + 1]);
  }
  return Uint8Array.from(out);
}

export function encodeRuns(data: Uint8Array): Uint8Array {
  const out: number[] = [];
  let pos = 0;
  while (pos < data.length) {
    const run = runAt(data, pos);
    for (let k = 0; k < Math.min(run, 4); k++) out.push(data[pos]);
    if (run >= 4) out.push(run - 4);
    pos += run;
  }
  return Uint8Array.from(out);
}

export function decodeRuns(encoded: Uint8Array): Uint8Array {
  const out: number[] = [];
  let previous = -1;
  let streak = 0;
  for (const byte of encoded) {
    if (streak === 4) {
      for (let k = 0; k < byte; k++) out.push(previous);
      streak = 1;
      continue;
    }
    streak = byte === previous ? streak + 1 : 1;
    previous = byte;
    out.push(byte);
  }
  return Uint8Array.from(out);
}
