export function firstRepeat(numbers: number[]): number {
  const seen = new Set<number>();
  for (const [position, number] of numbers.entries()) {
    if (seen.has(number)) return position;
    seen.add(number);
  }
  return -1;
}
