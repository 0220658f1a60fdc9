export function lfMapping(last: string): ArrayLike<number> {
  const counts = new Map<string, number>();
  const ranks: number[] = [];
  for (let i = 0; i < last.length; i++) {
    const seen = counts.get(last[i]) ?? 0;
    ranks.push(seen);
    counts.set(last[i], seen + 1);
  }
  const symbols = [...counts.keys()].filter((c) => c !== '$').sort();
  const first = new Map<string, number>([['$', 0]]);
  let total = 0;
  for (const c of symbols) {
    first.set(c, total);
    total += counts.get(c)!;
  }
  return ranks.map((rank, i) => first.get(last[i])! + rank);
}

export function inverseLf(last: string): string {
  const lf = lfMapping(last);
  const out: string[] = [];
  let row = 0;
  while (last[row] !== '$') {
    out.push(last[row]);
    row = lf[row];
  }
  return out.reverse().join('');
}
