export function rebuildTable(last: string): string[] {
  const n = last.length;
  const table: string[] = new Array(n).fill('');
  for (let round = 1; round < n; round++) {
    for (let row = 0; row < n; row++) {
      table[row] = table[row] + last[row];
    }
    table.sort();
  }
  return table;
}
