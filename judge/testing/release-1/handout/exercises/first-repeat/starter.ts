export function firstRepeat(numbers: number[]): number {
  throw new Error('TODO: write firstRepeat');
}
