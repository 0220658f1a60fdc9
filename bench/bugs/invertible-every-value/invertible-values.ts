function isTransform(column: number[]): boolean {
  const order = column.map((_, row) => row);
  order.sort((a, b) => column[a] - column[b]);
  let steps = 1;
  let row = order[0];
  while (row !== 0) {
    row = order[row];
    steps++;
  }
  return steps === column.length;
}

export function countInvertible(last: number[], k: number): number {
  const blank = last.indexOf(0);
  const works = (value: number): boolean => {
    const column = last.slice();
    column[blank] = value;
    return isTransform(column);
  };
  const present = [...new Set(last.filter((v) => v > 0))];
  present.sort((a, b) => a - b);
  let total = 0;
  let previous = 0;
  for (const value of present) {
    const gap = value - previous - 1;
    if (gap > 0 && works(previous + 1)) {
      total += gap;
    }
    if (works(value)) {
      total++;
    }
    previous = value;
  }
  for (let value = previous + 1; value <= k; value++) {
    if (works(value)) {
      total++;
    }
  }
  return total;
}
