class Table {
  items: number[];

  constructor(alphabet?: Uint8Array) {
    this.items = alphabet ? [...alphabet] : [...Array(256).keys()];
  }

  find(byte: number): number {
    let p = 1;
    while (this.items[p] !== byte) p++;
    return p;
  }

  promote(p: number): void {
    const [byte] = this.items.splice(p, 1);
    this.items.unshift(byte);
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
    table.promote(p);
    out.push(table.items[p]);
  }
  return new Uint8Array(out);
}
