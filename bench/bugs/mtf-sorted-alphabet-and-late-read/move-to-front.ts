const DEFAULT_TABLE = Array.from({ length: 256 }, (_, i) => i);

function makeTable(alphabet?: Uint8Array): number[] {
  return alphabet ? Array.from(alphabet).sort((a, b) => a - b) : [...DEFAULT_TABLE];
}

function moveToFront(table: number[], position: number): void {
  const [byte] = table.splice(position, 1);
  table.unshift(byte);
}

export function mtfEncode(data: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const table = makeTable(alphabet);
  return data.map((byte) => {
    const position = table.indexOf(byte);
    moveToFront(table, position);
    return position;
  });
}

export function mtfDecode(codes: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const table = makeTable(alphabet);
  return codes.map((code) => {
    moveToFront(table, code);
    const byte = table[code];
    return byte;
  });
}
