export function inverseBwt(last: string, index: number): string {
  const entries = last.split('').map((symbol, row) => ({ symbol, row }));
  entries.sort((a, b) => {
    if (a.symbol < b.symbol) {
      return -1;
    }
    if (a.symbol > b.symbol) {
      return 1;
    }
    return 0;
  });
  const pieces: string[] = [];
  let current = index;
  while (pieces.length < last.length) {
    pieces.push(entries[current].symbol);
    current = entries[current].row;
    if (current === index) {
      break;
    }
  }
  return pieces.join('');
}
