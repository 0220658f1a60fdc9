import { expect, test } from 'vitest';
import { findPattern } from './patterns/pattern.js';
import { callText, nearestPass } from './shown-call.js';
import { relationsBetween } from './symptoms/relations.js';

test.each([
  ['abcd', 'dcba', 'is the expected one backwards'],
  ['abcd', 'bcda', 'is the expected one, rotated left by one'],
  ['abcd', 'bcd', 'lacks its first symbol'],
  ['ab', 'undefinedb', 'holds the text "undefined"'],
  [[1, 2], [1, Number.NaN], 'holds `NaN`'],
  [[4, 0, 9], [5, 1, 10], 'is too high by one throughout'],
  [[300, 7], [44, 7], 'is the expected one with its large numbers wrapped round at 256'],
  [[65_609, 300], [73, 300], 'is the expected one with its large numbers wrapped round at 65,536'],
  [
    [1, 2, 3, 0, 4],
    [3, 0, 1, 2, 4],
    'is the inverse of the expected one: where item i should be j, item j is i',
  ],
  ['abcd', 'axyd', undefined],
])('the symptom of %j given as %j', (expected, actual, words) => {
  expect([...relationsBetween(expected, actual)][0]?.words).toBe(words);
});

const callOf = (...args) => ({ kind: 'call', fn: 'f', args, expected: 1, sample: false });
const inputs = Array.from({ length: 60 }, (_, i) =>
  Uint8Array.from({ length: i % 12 }, (_, j) => [3, 255, 0, 90, 17][(i * 7 + j * j * i) % 5]),
);

function patternOf(fails) {
  const samples = inputs.map((input, i) => ({ test: callOf(input), fails: fails(input, i) }));
  return findPattern(
    { functions: {} },
    samples.sort((a, b) => b.fails - a.fails),
  )?.words;
}

test.each([
  ['is empty', (input) => input.length === 0],
  ['holds the byte 255', (input) => input.includes(255)],
  ['is longer than 6', (input) => input.length > 6],
])('the pattern of code that fails when the input %s has the true figures', (words, fails) => {
  const count = inputs.filter(fails).length;
  expect(patternOf(fails)).toBe(
    `It fails on all ${count} cases where the input ${words}, and on none of the other ${60 - count}.`,
  );
});

test('failures that have nothing in common get no pattern', () => {
  expect(patternOf((_, i) => [2, 15, 23, 31, 40, 46, 57].includes(i))).toBeUndefined();
});

test.each([
  [new Uint8Array(256).fill(7), 'new Uint8Array(256).fill(7)'],
  [[1, ...new Array(20).fill(0)], '[1, ...new Array(20).fill(0)]'],
  [`${'a'.repeat(30)}bc`, '"a".repeat(30) + "bc"'],
])('a long run is written as one', (value, text) => {
  expect(callText({ test: callOf(value), stage: 'calling' })).toBe(`f(${text})`);
});

test('a round trip that passes is shown with its decoder', () => {
  const trip = (text) => ({
    test: { ...callOf(text), kind: 'round-trip', decoder: 'g' },
    stage: 'calling',
  });
  const failure = { ...trip('aab'), fault: { kind: 'time', waiting: false } };
  expect(nearestPass(failure, [trip('ab')])).toBe('g(f("ab"))');
});
