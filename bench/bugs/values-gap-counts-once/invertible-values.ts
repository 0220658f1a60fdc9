function isSingleCycle(order: Int32Array): boolean {
  let steps = 1;
  for (let row = order[0]; row !== 0; row = order[row]) steps++;
  return steps === order.length;
}

export function countInvertible(last: number[], k: number): number {
  const blank = last.indexOf(0);
  const others = last.map((_, i) => i).filter((i) => i !== blank);
  others.sort((a, b) => last[a] - last[b]);
  const order = Int32Array.from([blank, ...others]);
  let slot = 0;

  // Values must be tried in rising order: the blank only slides to the right.
  function works(value: number): boolean {
    while (slot + 1 < order.length) {
      const row = order[slot + 1];
      const before = last[row] < value || (last[row] === value && row < blank);
      if (!before) break;
      order[slot] = row;
      order[++slot] = blank;
    }
    return isSingleCycle(order);
  }

  const present = [...new Set(last.filter((v) => v > 0))].sort((a, b) => a - b);
  let answer = 0;
  let previous = 0;
  for (const value of present) {
    const gap = value - previous - 1;
    if (gap > 0 && works(previous + 1)) answer++;
    if (works(value)) answer++;
    previous = value;
  }
  if (previous < k && works(k)) answer += k - previous;
  return answer;
}
