const STEP = 64;

function prepare(last: string) {
  const letters = Array.from(new Set(last.replace('$', '').split(''))).sort();
  const counts: Record<string, number> = {};
  const saved: Record<string, number[]> = {};
  for (const c of letters) {
    counts[c] = 0;
    saved[c] = [];
  }
  // save the counts at every 64th row
  for (let i = 0; i <= last.length; i++) {
    if (i % STEP === 0) letters.forEach((c) => saved[c].push(counts[c]));
    if (i < last.length && last[i] !== '$') counts[last[i]]++;
  }
  const first: Record<string, number> = {};
  let row = 0;
  for (const c of letters) {
    first[c] = row;
    row += counts[c];
  }

  function lf(c: string, i: number): number {
    const block = Math.floor(i / STEP);
    let rank = saved[c][block];
    for (let j = block * STEP; j < i; j++) {
      if (last[j] === c) rank++;
    }
    return first[c] + rank;
  }

  function find(p: string, spare: number, lo = 0, hi = last.length): number[][] {
    if (lo >= hi) return [];
    if (p === '') return [[lo, hi]];
    const wanted = p[p.length - 1];
    const options = spare > 0 ? letters : letters.filter((c) => c === wanted);
    return options.flatMap((c) =>
      find(p.slice(0, -1), c === wanted ? spare : spare - 1, lf(c, lo), lf(c, hi)),
    );
  }
  return { lf, find };
}

export function countMatches(last: string, patterns: string[]): ArrayLike<number> {
  const index = prepare(last);
  const result: number[] = [];
  for (const p of patterns) {
    const found = index.find(p, 0);
    result.push(found.length === 0 ? 0 : found[0][1] - found[0][0]);
  }
  return result;
}

export function locate(last: string, patterns: string[], mismatches = 0): number[][] {
  const index = prepare(last);
  const where: number[] = new Array(last.length).fill(0);
  for (let pos = last.length - 1, row = 0; pos > 0; pos--) {
    where[row] = pos;
    row = index.lf(last[row], row);
  }
  return patterns.map((p) =>
    index
      .find(p, mismatches)
      .flatMap(([lo, hi]) => where.slice(lo, hi + 1))
      .sort((a, b) => a - b),
  );
}
