// The table is a grid, with one array of symbols for each row.
export function rebuildTable(last: string): string[] {
  const size = last.length;
  const grid: string[][] = [];
  for (let r = 0; r < size; r++) grid.push([]);

  const compare = (x: string[], y: string[]) => {
    for (let c = 0; c < x.length; c++) {
      if (x[c] !== y[c]) return x[c].charCodeAt(0) - y[c].charCodeAt(0);
    }
    return 0;
  };

  for (let pass = 0; pass <= size; pass++) {
    grid.forEach((row, r) => row.unshift(last[r]));
    grid.sort(compare);
  }
  return grid.map((row) => row.join());
}
