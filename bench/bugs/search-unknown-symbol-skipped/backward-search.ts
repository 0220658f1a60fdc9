class Index {
  rows = new Map<string, number[]>();
  first = new Map<string, number>();

  constructor(last: string) {
    for (let i = 0; i < last.length; i++) {
      if (last[i] === '$') continue;
      if (!this.rows.has(last[i])) this.rows.set(last[i], []);
      this.rows.get(last[i])!.push(i);
    }
    let total = 1;
    for (const c of [...this.rows.keys()].sort()) {
      this.first.set(c, total);
      total += this.rows.get(c)!.length;
    }
  }

  step(c: string, row: number): number {
    const list = this.rows.get(c);
    if (!list) return row;
    let lo = 0;
    let hi = list.length;
    while (lo < hi) {
      const mid = (lo + hi) >> 1;
      if (list[mid] < row) lo = mid + 1;
      else hi = mid;
    }
    return this.first.get(c)! + lo;
  }
}

export function countMatches(last: string, patterns: string[]): ArrayLike<number> {
  const index = new Index(last);
  return patterns.map((pattern) => {
    let top = 0;
    let bottom = last.length;
    for (let i = pattern.length - 1; i >= 0 && top < bottom; i--) {
      top = index.step(pattern[i], top);
      bottom = index.step(pattern[i], bottom);
    }
    return bottom - top;
  });
}

function allPositions(last: string, index: Index): Int32Array {
  const position = new Int32Array(last.length);
  let row = 0;
  for (let p = last.length - 1; p > 0; p--) {
    position[row] = p;
    row = index.step(last[row], row);
  }
  return position;
}

export function locate(last: string, patterns: string[], mismatches = 0): number[][] {
  const index = new Index(last);
  const position = allPositions(last, index);
  return patterns.map((pattern) => {
    const found: number[] = [];
    const search = (i: number, top: number, bottom: number, budget: number): void => {
      if (top >= bottom) return;
      if (i < 0) {
        for (let row = top; row < bottom; row++) found.push(position[row]);
        return;
      }
      const choices = budget > 0 ? [...index.rows.keys()] : [pattern[i]];
      for (const c of choices) {
        const left = c === pattern[i] ? budget : budget - 1;
        search(i - 1, index.step(c, top), index.step(c, bottom), left);
      }
    };
    search(pattern.length - 1, 0, last.length, mismatches);
    return found.sort((a, b) => a - b);
  });
}
