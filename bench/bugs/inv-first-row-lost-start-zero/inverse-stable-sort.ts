function buildNext(last: string): number[] {
  const rowsOf = new Map<number, number[]>();
  for (let row = 0; row < last.length; row++) {
    const code = last.charCodeAt(row);
    if (!rowsOf.has(code)) {
      rowsOf.set(code, []);
    } else {
      rowsOf.get(code)!.push(row);
    }
  }
  const codes = Array.from(rowsOf.keys());
  codes.sort((a, b) => a - b);
  return codes.flatMap((code) => rowsOf.get(code)!);
}

export function inverseBwt(last: string, index: number): string {
  const next = buildNext(last);
  let text = '';
  let row = 0;
  for (let i = 0; i < last.length; i++) {
    row = next[row];
    text += last[row];
  }
  return text;
}
