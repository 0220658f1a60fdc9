function firstRows(last: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const c of last.split('')) {
    counts.set(c, (counts.get(c) ?? 0) + 1);
  }
  const symbols = [...counts.keys()].filter((c) => c !== '$').sort();
  const first = new Map<string, number>();
  first.set('$', 0);
  let row = 1;
  for (const c of symbols) {
    first.set(c, row);
    row += counts.get(c)!;
  }
  return first;
}

export function lfMapping(last: string): ArrayLike<number> {
  const first = firstRows(last);
  const seen = new Map<string, number>();
  return last.split('').map((c) => {
    const rank = seen.get(c) ?? 0;
    return first.get(c)! + rank;
  });
}

export function inverseLf(last: string): string {
  const lf = lfMapping(last);
  const symbols: string[] = [];
  let row = 0;
  while (last[row] !== '$') {
    symbols.push(last[row]);
    row = lf[row];
  }
  return symbols.reverse().join('');
}
