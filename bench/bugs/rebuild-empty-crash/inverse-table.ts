function byCode(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

export function rebuildTable(last: string): string[] {
  const column = last.split('');
  let rows = column.slice().sort(byCode);
  while (rows[0].length < last.length) {
    rows = rows.map((row, i) => column[i] + row).sort(byCode);
  }
  return rows;
}
