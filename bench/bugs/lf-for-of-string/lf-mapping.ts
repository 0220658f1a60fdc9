type Table = { [symbol: string]: number };

function firstRows(last: string): Table {
  const howMany: Table = {};
  for (const ch of last) {
    howMany[ch] = (howMany[ch] || 0) + 1;
  }
  const firsts: Table = { $: 0 };
  let smaller = 1;
  for (const ch of Object.keys(howMany).sort()) {
    if (ch === '$') continue;
    firsts[ch] = smaller;
    smaller += howMany[ch];
  }
  return firsts;
}

export function lfMapping(last: string): ArrayLike<number> {
  const firsts = firstRows(last);
  const seen: Table = {};
  const lf: number[] = [];
  for (let i = 0; i < last.length; i++) {
    const ch = last[i];
    const rank = seen[ch] || 0;
    lf.push(firsts[ch] + rank);
    seen[ch] = rank + 1;
  }
  return lf;
}

export function inverseLf(last: string): string {
  const lf = lfMapping(last);
  let backwards = '';
  for (let i = 0; last[i] !== '$'; i = lf[i]) {
    backwards += last[i];
  }
  return backwards.split('').reverse().join('');
}
