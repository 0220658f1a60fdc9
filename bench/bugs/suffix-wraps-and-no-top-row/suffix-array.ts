export function suffixArray(text: string): ArrayLike<number> {
  const n = text.length;
  const sa = Array.from({ length: n }, (_, i) => i);
  let rank = new Int32Array(n);
  for (let i = 0; i < n; i++) rank[i] = text.charCodeAt(i) + 1;

  for (let w = 1; w < n; w *= 2) {
    const second = (i: number) => rank[(i + w) % n];
    const compare = (a: number, b: number) => rank[a] - rank[b] || second(a) - second(b);
    sa.sort(compare);
    const fresh = new Int32Array(n);
    fresh[sa[0]] = 1;
    for (let i = 1; i < n; i++) {
      fresh[sa[i]] = fresh[sa[i - 1]] + (compare(sa[i - 1], sa[i]) < 0 ? 1 : 0);
    }
    rank = fresh;
    if (rank[sa[n - 1]] === n) break;
  }
  return sa;
}

export function bwtFromSuffixArray(text: string, suffixes: ArrayLike<number>): string {
  if (text === '') return '$';
  let last = '';
  for (let i = 0; i < suffixes.length; i++) {
    last += suffixes[i] === 0 ? '$' : text[suffixes[i] - 1];
  }
  return last;
}
