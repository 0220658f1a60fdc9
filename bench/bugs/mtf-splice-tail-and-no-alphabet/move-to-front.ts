const ALL_BYTES = Array.from({ length: 256 }, (_, i) => i);

function startTable(alphabet?: Uint8Array): number[] {
  return alphabet ? Array.from(alphabet) : ALL_BYTES.slice();
}

export function mtfEncode(data: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const table = startTable(alphabet);
  return data.map((byte) => {
    const position = table.indexOf(byte);
    table.splice(position);
    table.unshift(byte);
    return position;
  });
}

export function mtfDecode(codes: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const table = startTable();
  return codes.map((code) => {
    const [byte] = table.splice(code, 1);
    table.unshift(byte);
    return byte;
  });
}
