const KEYS = 257;

function keyAt(s: string, i: number): number {
  return s[i] === '$' ? 0 : s.charCodeAt(i) + 1;
}

export function lfMapping(last: string): ArrayLike<number> {
  const start = new Int32Array(KEYS + 1);
  for (let i = 0; i < last.length; i++) start[keyAt(last, i) + 1]++;
  for (let k = 1; k <= KEYS; k++) start[k] += start[k - 1];
  const lf = new Int32Array(last.length);
  for (let i = 0; i < last.length; i++) lf[i] = start[keyAt(last, i)]++;
  return lf;
}

export function inverseLf(last: string): string {
  const lf = lfMapping(last);
  const codes = new Uint16Array(last.length - 1);
  let r = 0;
  for (let pos = codes.length - 1; pos >= 0; pos--) {
    codes[pos] = last.charCodeAt(r);
    r = lf[r];
  }
  return Array.from(codes, (code) => String.fromCharCode(code)).join('');
}
