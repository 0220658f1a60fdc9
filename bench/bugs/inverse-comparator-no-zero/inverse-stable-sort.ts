interface Cell {
  symbol: string;
  from: number;
}

export function inverseBwt(last: string, index: number): string {
  const cells: Cell[] = last.split('').map((symbol, from) => ({ symbol, from }));
  cells.sort((a, b) => (a.symbol > b.symbol ? 1 : -1));
  const pieces: string[] = [];
  let row = index;
  for (let i = 0; i < last.length; i++) {
    pieces.push(cells[row].symbol);
    row = cells[row].from;
  }
  return pieces.join('');
}
