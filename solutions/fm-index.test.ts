import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FmIndex } from './fm-index.js';
import { bruteBwtWithSentinel } from './testing/rotations.js';

const over = (letters, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength, size: 'max' });

function agreesWithScan(text, patterns) {
  const index = new FmIndex(bruteBwtWithSentinel(text));
  for (const pattern of patterns) {
    const starts = [...text].flatMap((_, start) => (text.startsWith(pattern, start) ? start : []));
    expect([index.count(pattern), index.locate(pattern)]).toEqual([starts.length, starts]);
  }
}

test('the worked example', () => {
  const index = new FmIndex('ACTGA$TA');
  expect(index.locate('A')).toEqual([1, 4, 6]);
  expect(index.locate('CA')).toEqual([5]);
  expect(index.count('AG')).toBe(0);
});

test('counts and positions agree with a scan of the text', () => {
  const patterns = fc.array(over('AAAACCGGTTN', 1, 4));
  fc.assert(fc.property(over('AAACGT', 0, 200), patterns, agreesWithScan), { seed: 1 });
});

test.each([0, 63, 64, 65, 127, 128])('a text of %i letters, around a checkpoint', (n) => {
  agreesWithScan('GATTACA'.repeat(20).slice(0, n), ['A', 'G', 'T', 'TAC']);
});

test.each(['', 'ACGT', 'A$$', 'annb$aa', 'A$C'])('%j is refused as a column', (last) => {
  expect(() => new FmIndex(last)).toThrow(/^not a/);
});
