export function firstRepeat(numbers: number[]): number {
  return numbers.findIndex((number, i) => number === numbers[i - 1]);
}
