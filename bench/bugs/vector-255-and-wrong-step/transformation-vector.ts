export function transformationVector(last: Uint8Array): ArrayLike<number> {
  const counts = new Array(256).fill(0);
  for (let i = 0; i < last.length; i++) {
    counts[last[i]]++;
  }
  const starts = new Array(256).fill(0);
  let total = 0;
  for (let byte = 0; byte < 255; byte++) {
    starts[byte] = total;
    total += counts[byte];
  }
  const vector = new Int32Array(last.length);
  for (let i = 0; i < last.length; i++) {
    const byte = last[i];
    vector[starts[byte]] = i;
    starts[byte]++;
  }
  return vector;
}

export function decode(last: Uint8Array, primary: number): Uint8Array {
  const vector = transformationVector(last);
  const data = new Uint8Array(last.length);
  let row = primary;
  for (let i = 0; i < last.length; i++) {
    data[i] = last[row];
    row = vector[i];
  }
  return data;
}
