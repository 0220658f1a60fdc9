const MARKER = '$';

function compareSymbols(x: string, y: string): number {
  if (x === y) return 0;
  if (x === MARKER) return 1;
  if (y === MARKER) return -1;
  return x < y ? -1 : 1;
}

export function bwtWithSentinel(text: string): string {
  const marked = text + MARKER;
  const m = marked.length;
  const rows = Array.from({ length: m }, (_, i) => i);

  rows.sort(function (r, s) {
    for (let col = 0; col < m; col++) {
      const c = compareSymbols(marked[(r + col) % m], marked[(s + col) % m]);
      if (c !== 0) return c;
    }
    return 0;
  });

  const out: string[] = [];
  for (const r of rows) {
    out.push(marked[(r + m - 1) % m]);
  }
  return out.join('');
}
