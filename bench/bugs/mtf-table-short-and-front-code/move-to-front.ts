export function mtfEncode(data: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const table = new Uint8Array(256);
  for (let i = 0; i < 255; i++) {
    table[i] = i;
  }
  if (alphabet !== undefined) {
    table.set(alphabet);
  }
  const out = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) {
    let pos = 0;
    while (table[pos] !== data[i]) {
      pos++;
    }
    out[i] = pos;
    for (let j = pos; j > 0; j--) {
      table[j] = table[j - 1];
    }
    table[0] = data[i];
  }
  return out;
}

export function mtfDecode(codes: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const list = new Uint8Array(256);
  for (let i = 0; i < 256; i++) {
    list[i] = i;
  }
  if (alphabet !== undefined) {
    list.set(alphabet);
  }
  const out = new Uint8Array(codes.length);
  for (let i = 0; i < codes.length; i++) {
    const value = list[codes[i]];
    for (let j = codes[i]; j > 0; j--) {
      list[j] = list[j - 1];
    }
    list[0] = codes[i];
    out[i] = value;
  }
  return out;
}
