const MAX_RUN = 255;

export function encodePairs(data: Uint8Array): Uint8Array {
  const pairs: number[] = [];
  for (const b of data) {
    const k = pairs.length;
    if (k > 0 && pairs[k - 1] === b && pairs[k - 2] < MAX_RUN) {
      pairs[k - 2]++;
    } else {
      pairs.push(1, b);
    }
  }
  return Uint8Array.from(pairs);
}

export function decodePairs(pairs: Uint8Array): Uint8Array {
  let size = 0;
  for (let i = 0; i < pairs.length; i += 2) size += pairs[i];
  const data = new Uint8Array(size);
  let at = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    data.fill(pairs[i + 1], at, at + pairs[i]);
    at += pairs[i];
  }
  return data;
}

export function encodeRuns(data: Uint8Array): Uint8Array {
  const pairs = encodePairs(data);
  const buffer = new Uint8Array(data.length);
  let used = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    const count = pairs[i];
    for (let c = 0; c < count && c < 4; c++) buffer[used++] = pairs[i + 1];
    if (count > 3) buffer[used++] = count - 4;
  }
  return buffer.slice(0, used);
}

export function decodeRuns(encoded: Uint8Array): Uint8Array {
  let data: number[] = [];
  let streak = 0;
  for (let i = 0; i < encoded.length; i++) {
    const b = encoded[i];
    streak = streak > 0 && b === encoded[i - 1] ? streak + 1 : 1;
    data.push(b);
    if (streak === 4) {
      const extra = encoded[++i];
      data.push(...new Array(extra).fill(b));
      streak = 0;
    }
  }
  return Uint8Array.from(data);
}
