function addColumn(rows: string[], column: string): string[] {
  const longer: string[] = [];
  for (let r = 0; r < rows.length; r++) {
    longer.push(column.charAt(r) + rows[r]);
  }
  return longer.sort();
}

export function rebuildTable(last: string): string[] {
  let rows = last.split('').map(() => '');
  let width = 0;
  while (width < last.length) {
    rows = addColumn(rows, last);
  }
  return rows;
}
