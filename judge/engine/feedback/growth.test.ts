import { expect, test } from 'vitest';
import { describeGrowth } from './growth.js';

const told = (...times) =>
  describeGrowth(
    times.map((ms, i) => ({ n: 1000 * 2 ** i, ms })),
    'n',
  );

test('a growth that every doubling shows is told, with its figures', () => {
  expect(told(5, 20, 80, 320)).toMatch(/^n = 2,000: 20 ms; .* about 4\.0\. This group needs n, /);
});

test.each([
  ['times that grow as they should', [40, 80, 160, 320]],
  ['times too short to trust', [0.1, 0.4, 1.6, 6.4]],
  ['one jump among steady times', [10, 20, 40, 400]],
  ['a single time', [2000]],
])('nothing is claimed of %s', (_name, times) => {
  expect(told(...times)).toBeUndefined();
});
