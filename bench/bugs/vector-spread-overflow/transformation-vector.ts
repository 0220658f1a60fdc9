export function transformationVector(last: Uint8Array): ArrayLike<number> {
  const buckets: number[][] = Array.from({ length: 256 }, () => []);
  last.forEach((byte, row) => {
    buckets[byte].push(row);
  });
  const result: number[] = [];
  for (const bucket of buckets) {
    result.push(...bucket);
  }
  return result;
}

export function decode(last: Uint8Array, primary: number): Uint8Array {
  const T = transformationVector(last);
  const bytes: number[] = [];
  let i = primary;
  while (bytes.length < last.length) {
    bytes.push(last[i]);
    i = T[i];
  }
  return Uint8Array.from(bytes);
}
