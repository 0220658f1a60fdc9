export function suffixArray(text: string): ArrayLike<number> {
  const n = text.length;
  const order: number[] = [];
  let rank: number[] = [];
  for (let i = 0; i < n; i++) {
    order.push(i);
    rank.push(text.charCodeAt(i) + 1);
  }
  for (let w = 1; w < n; w *= 2) {
    const second = (i: number) => (i + w < n ? rank[i + w] : 0);
    const compare = (a: number, b: number) => rank[a] - rank[b] || second(a) - second(b);
    order.sort(compare);
    const newRank: number[] = rank;
    let current = 1;
    newRank[order[0]] = current;
    for (let i = 1; i < n; i++) {
      if (compare(order[i - 1], order[i]) !== 0) {
        current++;
      }
      newRank[order[i]] = current;
    }
    rank = newRank;
    if (current === n) {
      break;
    }
  }
  return order;
}

export function bwtFromSuffixArray(text: string, suffixes: ArrayLike<number>): string {
  if (text.length === 0) {
    return '$';
  }
  let last = text[text.length - 1];
  for (let i = 0; i < suffixes.length; i++) {
    const start = suffixes[i];
    last += start === 0 ? '$' : text[start - 1];
  }
  return last;
}
