function cycleLength(column: number[]): number {
  const slots = column.map((value, row) => ({ value, row })).sort((a, b) => a.value - b.value);
  let length = 0;
  let at = 0;
  do {
    at = slots[at].row;
    length++;
  } while (at !== 0);
  return length;
}

export function countInvertible(last: number[], k: number): number {
  const present = last.filter((x) => x > 0).sort((a, b) => a - b);

  // ranges [from, to] of values that behave alike
  const ranges: [number, number][] = [];
  let from = 1;
  for (const x of present) {
    if (x < from) continue;
    if (from < x) ranges.push([from, x - 1]);
    ranges.push([x, x]);
    from = x + 1;
  }
  if (from <= k) ranges.push([from, k]);

  const column = [...last];
  let count = 0;
  for (const [lo, hi] of ranges) {
    column[column.indexOf(0)] = lo;
    if (cycleLength(column) === column.length) count += hi - lo + 1;
  }
  return count;
}
