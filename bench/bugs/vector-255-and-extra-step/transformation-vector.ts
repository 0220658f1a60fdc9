export function transformationVector(last: Uint8Array): ArrayLike<number> {
  const counts = new Uint32Array(256);
  for (const byte of last) counts[byte]++;

  const free = new Uint32Array(256);
  for (let b = 1; b < 255; b++) {
    free[b] = free[b - 1] + counts[b - 1];
  }

  const vector = new Int32Array(last.length);
  for (let row = 0; row < last.length; row++) {
    vector[free[last[row]]++] = row;
  }
  return vector;
}

export function decode(last: Uint8Array, primary: number): Uint8Array {
  const vector = transformationVector(last);
  const data = new Uint8Array(last.length);
  let row = vector[primary];
  for (let i = 0; i < data.length; i++) {
    data[i] = last[row];
    row = vector[row];
  }
  return data;
}
