export function transformationVector(last: Uint8Array): ArrayLike<number> {
  let n = last.length;
  let ends: number[] = Array(256).fill(0);
  last.forEach((b) => ends[b]++);

  // running total, so ends[b] is just after the block of b
  let sum = 0;
  ends = ends.map((count) => (sum += count));

  let vec = new Uint32Array(n);
  for (let r = 0; r < n; r++) {
    vec[--ends[last[r]]] = r;
  }
  return vec;
}

export function decode(last: Uint8Array, primary: number): Uint8Array {
  let vec = transformationVector(last);
  let output = new Uint8Array(last.length);
  let cur = primary;
  let written = 0;
  while (written < last.length) {
    output[written] = last[cur];
    cur = vec[cur];
    written++;
  }
  return output;
}
