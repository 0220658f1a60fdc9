const SIZE = 257;

function key(last: string, i: number): number {
  return last[i] === '$' ? 0 : last.charCodeAt(i) + 1;
}

export function lfMapping(last: string): ArrayLike<number> {
  const count = new Int32Array(SIZE);
  const rank = new Int32Array(last.length);
  for (let i = 0; i < last.length; i++) {
    rank[i] = count[key(last, i)];
    count[key(last, i)]++;
  }
  const first = new Int32Array(SIZE);
  for (let c = 1; c < SIZE; c++) {
    first[c] = first[c - 1] + count[c - 1];
  }
  const lf = new Int32Array(last.length);
  for (let i = 0; i < last.length; i++) {
    lf[i] = first[key(last, i)] + rank[i];
  }
  return lf;
}

export function inverseLf(last: string): string {
  const lf = lfMapping(last);
  let text = '';
  let row = 0;
  for (let step = 0; step < last.length - 1; step++) {
    text = last[row] + text;
    row = lf[row];
  }
  return text;
}
