function comparePairs(rank: number[], w: number, i: number, j: number): number {
  if (rank[i] != rank[j]) return rank[i] - rank[j];
  const ri = i + w < rank.length ? rank[i + w] : -1;
  const rj = j + w < rank.length ? rank[j + w] : -1;
  return ri - rj;
}

export function suffixArray(text: string): ArrayLike<number> {
  let positions: number[] = [];
  let rank: number[] = [];
  for (let i = 0; i < text.length; i++) {
    positions[i] = i;
    rank[i] = text.charCodeAt(i);
  }

  let w = 1;
  while (w < text.length) {
    positions.sort((i, j) => comparePairs(rank, w, i, j));
    const updated = rank.slice();
    let current = 0;
    updated[positions[0]] = 0;
    for (let k = 1; k < positions.length; k++) {
      if (comparePairs(rank, w, positions[k - 1], positions[k]) <= 0) current++;
      updated[positions[k]] = current;
    }
    rank = updated;
    w = w * 2;
  }
  return positions;
}

export function bwtFromSuffixArray(text: string, suffixes: ArrayLike<number>): string {
  const withMarker = text + '$';
  let column = text.length > 0 ? text.slice(-1) : '$';
  for (let k = 0; k < suffixes.length; k++) {
    column += withMarker.charAt(suffixes[k] - 1);
  }
  return column;
}
