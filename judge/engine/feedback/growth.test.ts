import { expect, test } from 'vitest';
import { describeGrowth } from './growth.js';

const timed = (ms) => [1000, 2000, 4000, 8000].map((n) => ({ n, ms: ms(n / 1000) }));
const told = (timings) => describeGrowth(timings, 'n', 64_000, 1000);

test('the wrong algorithm', () => {
  expect(told(timed((n) => 5 * n * n))).toMatch(/about 4\.0, like n²\..*different algorithm/);
});

test('a slow constant', () => {
  expect(told(timed((n) => 40 * n))).toMatch(/about 2\.0.*the cost of each step/);
});

test('an endless loop, at once or from some size on', () => {
  expect(told([{ n: 16, ms: 2000, stopped: true }])).toContain('endless loop');
  expect(told([...timed(() => 1), { n: 16_000, ms: 1990, stopped: true }])).toContain(
    'endless loop',
  );
});

test('quick code is not told to be quicker', () => {
  expect(told(timed(() => 0.5))).toContain('its growth does not explain this');
});

test('figures between two classes are given without a verdict', () => {
  expect(told(timed((n) => 20 * n ** 1.5))).not.toMatch(/algorithm|each step/);
});
