type Index = { first: Map<string, number>; rows: Map<string, number[]> };

function buildIndex(last: string): Index {
  const rows = new Map<string, number[]>();
  for (let i = 0; i < last.length; i++) {
    if (!rows.has(last[i])) {
      rows.set(last[i], []);
    }
    rows.get(last[i])!.push(i);
  }
  const symbols = [...rows.keys()].filter((c) => c !== '$').sort();
  const first = new Map<string, number>();
  let total = 0;
  for (const c of ['$', ...symbols]) {
    first.set(c, total);
    total += rows.get(c)!.length;
  }
  return { first, rows };
}

function rank(list: number[], row: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const mid = Math.floor((low + high) / 2);
    if (list[mid] < row) {
      low = mid + 1;
    } else {
      high = mid;
    }
  }
  return low;
}

function search(index: Index, size: number, pattern: string): [number, number] {
  let top = 0;
  let bottom = size;
  for (let i = 0; i < pattern.length; i++) {
    const list = index.rows.get(pattern[i]);
    if (list === undefined) {
      return [0, 0];
    }
    const start = index.first.get(pattern[i])!;
    top = start + rank(list, top);
    bottom = start + rank(list, bottom);
  }
  return [top, bottom];
}

export function countMatches(last: string, patterns: string[]): ArrayLike<number> {
  const index = buildIndex(last);
  return patterns.map((pattern) => {
    const [top, bottom] = search(index, last.length, pattern);
    return bottom - top;
  });
}

export function locate(last: string, patterns: string[], mismatches = 0): number[][] {
  const index = buildIndex(last);
  const lf = new Int32Array(last.length);
  for (const [c, list] of index.rows) {
    list.forEach((row, k) => {
      lf[row] = index.first.get(c)! + k;
    });
  }
  const positions = new Int32Array(last.length);
  let row = 0;
  for (let p = last.length - 1; p >= 0; p--) {
    positions[row] = p;
    row = lf[row];
  }
  return patterns.map((pattern) => {
    const [top, bottom] = search(index, last.length, pattern);
    const found = Array.from(positions.slice(top, bottom));
    return found.sort();
  });
}
