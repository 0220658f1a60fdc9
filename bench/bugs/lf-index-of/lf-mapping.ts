export function lfMapping(last: string): ArrayLike<number> {
  const value = (row: number) => (last[row] === '$' ? -1 : last.charCodeAt(row));
  const sortedRows = Array.from({ length: last.length }, (_, row) => row);
  sortedRows.sort((a, b) => value(a) - value(b));

  const mapping = new Array<number>(last.length).fill(0);
  for (let row = 0; row < last.length; row++) {
    mapping[row] = sortedRows.indexOf(row);
  }
  return mapping;
}

export function inverseLf(last: string): string {
  const mapping = lfMapping(last);
  const n = last.length - 1;
  const text = new Array<string>(n).fill('');
  let row = 0;
  for (let pos = n - 1; pos >= 0; pos--) {
    text[pos] = last[row];
    row = mapping[row];
  }
  return text.join('');
}
