function makeTable(alphabet?: Uint8Array): Uint8Array {
  if (alphabet) return Uint8Array.from(alphabet);
  const t = new Uint8Array(256);
  for (let i = 0; i < 256; i++) t[i] = i;
  return t;
}

export function mtfEncode(data: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const t = makeTable(alphabet);
  const out = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) {
    const p = t.indexOf(data[i]);
    out[i] = p;
    t.copyWithin(1, 0, p);
    t[0] = data[i];
  }
  return out;
}

export function mtfDecode(codes: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const list = makeTable(alphabet);
  const out = new Uint8Array(codes.length);
  for (let i = 0; i < codes.length; i++) {
    const value = list[codes[i]];
    for (let j = 1; j <= codes[i]; j++) list[j] = list[j - 1];
    list[0] = value;
    out[i] = value;
  }
  return out;
}
