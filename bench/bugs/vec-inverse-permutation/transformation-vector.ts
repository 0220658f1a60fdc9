function blockStarts(column: Uint8Array): Uint32Array {
  const free = new Uint32Array(257);
  for (let i = 0; i < column.length; i++) {
    free[column[i] + 1] += 1;
  }
  for (let v = 1; v <= 256; v++) {
    free[v] += free[v - 1];
  }
  return free;
}

export function transformationVector(last: Uint8Array): ArrayLike<number> {
  const free = blockStarts(last);
  const result: number[] = new Array(last.length).fill(0);
  for (let i = 0; i < last.length; i++) {
    const slot = free[last[i]]++;
    result[i] = slot;
  }
  return result;
}

export function decode(last: Uint8Array, primary: number): Uint8Array {
  const t = transformationVector(last);
  const original = new Uint8Array(last.length);
  for (let k = 0, i = primary; k < original.length; k++) {
    original[k] = last[i];
    i = t[i];
  }
  return original;
}
