class Table {
  items: number[];

  constructor(alphabet?: Uint8Array) {
    this.items = alphabet ? [...alphabet] : [...Array(256).keys()];
  }

  find(byte: number): number {
    let p = 0;
    while (this.items[p] !== byte) p++;
    return p;
  }

  promote(p: number): void {
    [this.items[0], this.items[p]] = [this.items[p], this.items[0]];
  }
}

export function mtfEncode(data: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const table = new Table(alphabet);
  const out: number[] = [];
  for (const byte of data) {
    const p = table.find(byte);
    out.push(p);
    table.promote(p);
  }
  return new Uint8Array(out);
}

export function mtfDecode(codes: Uint8Array, alphabet?: Uint8Array): Uint8Array {
  const table = new Table(alphabet);
  const out: number[] = [];
  for (const p of codes) {
    out.push(table.items[p]);
    table.promote(p);
  }
  return new Uint8Array(out);
}
