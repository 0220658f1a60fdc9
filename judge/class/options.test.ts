import { expect, test } from 'vitest';
import { jobCount, parseShard } from './options.js';

test('--shard and --jobs take whole numbers in range', () => {
  expect(parseShard('2/3')).toEqual({ index: 2, count: 3 });
  for (const bad of ['0/2', '3/2', '1', '1/2/3', '']) expect(() => parseShard(bad)).toThrow(/2\/4/);
  expect(jobCount('3')).toBe(3);
  for (const bad of ['0', '1.5', 'x']) expect(() => jobCount(bad)).toThrow(/whole number/);
});
