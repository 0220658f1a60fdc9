export function transformationVector(last: Uint8Array): ArrayLike<number> {
  const buckets = new Map<number, number[]>();
  last.forEach((byte, row) => {
    if (!buckets.has(byte)) buckets.set(byte, []);
    buckets.get(byte)!.push(row);
  });
  const bytes = [...buckets.keys()].sort((a, b) => a - b);
  const T: number[] = [];
  for (const byte of bytes) {
    T.push(...buckets.get(byte)!);
  }
  return T;
}

export function decode(last: Uint8Array, primary: number): Uint8Array {
  const T = transformationVector(last);
  const result: number[] = [];
  for (let i = primary; result.length < last.length; i = T[i]) {
    result.push(last[i]);
  }
  return Uint8Array.from(result);
}
