import { expect, test } from 'vitest';
import { observations } from './observations.js';

const passed = { count: 3, of: 8 };
const seen = { message: '', symptom: 'Reversed.', pattern: 'Always.', passingCall: 'f(1)', passed };

test('a pattern stands in place of the count of passes', () => {
  expect(observations(seen)).toEqual({ what: 'Reversed.', when: 'Always.', passes: 'f(1)' });
});

test('beside a known mistake, only the count of passes is left', () => {
  expect(observations({ ...seen, diagnosis: 'You reverse it.' })).toEqual({
    when: 'It passes 3 of the 8 small cases.',
  });
});

test('code that fails on no small case is not told "8 of the 8"', () => {
  expect(observations({ message: '', passed: { count: 8, of: 8 } }).when).toBe(
    'It passes the 8 small cases that the judge tried.',
  );
});
