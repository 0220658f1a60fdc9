import { expect, test } from 'vitest';
import { needsMeasuring, scaleFor } from './calibrate.js';

test('the scale follows the speed of the machine, but not its noise', () => {
  expect([0.1, 0.8, 1.4, 2.1, 50].map(scaleFor)).toEqual([0.5, 1, 1, 2, 8]);
});

test('only a slow result is doubted, later, and not forever', () => {
  const [slow, usual, hour] = [{ ms: 90, at: 0 }, { ms: 31, at: 0 }, 3600_000];
  expect(needsMeasuring([], 0)).toBe(true);
  expect(needsMeasuring([slow], hour)).toBe(true);
  expect(needsMeasuring([slow], 1000)).toBe(false);
  expect(needsMeasuring([slow, usual], hour)).toBe(false);
  expect(needsMeasuring(Array(5).fill(slow), hour)).toBe(false);
});
