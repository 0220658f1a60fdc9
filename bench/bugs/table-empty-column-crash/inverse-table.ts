function prepend(column: string[], rows: string[]): string[] {
  return rows.map((row, i) => column[i] + row);
}

export function rebuildTable(last: string): string[] {
  const column = last.split('');
  let rows = column.map(() => '');
  while (rows[0].length < column.length) {
    rows = prepend(column, rows);
    rows.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
  }
  return rows;
}
