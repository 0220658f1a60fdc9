export function suffixArray(text: string): ArrayLike<number> {
  const n = text.length;
  const order = Array.from({ length: n }, (_, i) => i);
  let ranks = order.map((i) => text.charCodeAt(i) + 1);
  const BASE = Math.max(n, 65536) + 1;

  for (let step = 1; step < n; step *= 2) {
    // both numbers of the pair in a single key
    const keys = new Float64Array(n);
    for (let i = 0; i < n; i++) {
      keys[i] = ranks[i] * BASE + ranks[(i + step) % n];
    }
    order.sort((a, b) => keys[a] - keys[b]);

    let classes = 0;
    let previous = -1;
    for (const i of order) {
      if (keys[i] !== previous) classes++;
      previous = keys[i];
      ranks[i] = classes;
    }
    if (classes === n) break;
  }
  return order;
}

export function bwtFromSuffixArray(text: string, suffixes: ArrayLike<number>): string {
  const full = text + '$';
  const parts = [full[text.length]];
  for (let r = 0; r < text.length; r++) {
    parts.push(full[suffixes[r]]);
  }
  return parts.join('');
}
