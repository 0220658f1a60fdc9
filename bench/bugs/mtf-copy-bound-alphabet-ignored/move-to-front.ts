function startingOrder(alphabet: Uint8Array | undefined): Uint8Array {
  if (alphabet !== undefined) return new Uint8Array(alphabet);
  return new Uint8Array(256).map((_, i) => i);
}

export function mtfEncode(data: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  let order = startingOrder(alphabet);
  let encoded = new Uint8Array(data.length);
  for (let k = 0; k < data.length; k++) {
    let idx = order.indexOf(data[k]);
    encoded[k] = idx;
    order.copyWithin(1, 0, idx + 1);
    order[0] = data[k];
  }
  return encoded;
}

export function mtfDecode(codes: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  let order = startingOrder(undefined);
  let decoded = new Uint8Array(codes.length);
  for (let k = 0; k < codes.length; k++) {
    decoded[k] = order[codes[k]];
    // make room at the front
    for (let m = codes[k]; m >= 1; m--) order[m] = order[m - 1];
    order[0] = decoded[k];
  }
  return decoded;
}
