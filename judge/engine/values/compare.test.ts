import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conform, equal, firstDifference } from './compare.js';
import { excerpt } from './excerpt.js';
import { literal } from './literal.js';

test('the kind of list does not matter, and its numbers do', () => {
  expect(equal([1, 2], Int32Array.of(1, 2))).toBe(true);
  expect(equal(Uint8Array.of(1, 2), { 0: 1, 1: 2, length: 2 })).toBe(true);
  expect(equal([0], [-0])).toBe(true);
  expect(equal(Uint8Array.of(128), Int8Array.of(-128))).toBe(false);
  expect(equal([1], ['1'])).toBe(false);
  expect(equal(['a', 'b'], 'ab')).toBe(false);
  expect(equal([], '')).toBe(false);
  expect(equal([1], [1, undefined])).toBe(false);
});

test('the first difference is a path', () => {
  expect(firstDifference({ rows: ['ab', 'cd'] }, { rows: ['ab', 'cx'] })).toEqual(['rows', 1, 1]);
});

test("an answer takes the reference's type only if it fits", () => {
  expect(conform([1, 255], Uint8Array.of(0))).toEqual({ value: Uint8Array.of(1, 255) });
  expect(conform([1, 256], Uint8Array.of(0))).toEqual({ misfit: [1] });
  expect(conform({ index: '1' }, { index: 0 })).toEqual({ misfit: ['index'] });
});

test('what cannot be seen is spelt out', () => {
  expect(literal('a\u00a0\u200b\u001b\n\ud800')).toBe(String.raw`"a\u00a0\u200b\u001b\n\ud800"`);
});

test('the excerpts of two different values differ, however long the values are', () => {
  const lists = fc.array(fc.nat(0xffff), { minLength: 1, maxLength: 400, size: 'max' });
  const forms = [(list) => list, (list) => String.fromCharCode(...list), (list) => ({ a: [list] })];
  fc.assert(
    fc.property(lists, fc.nat(), fc.boolean(), fc.constantFrom(...forms), (list, n, cut, form) => {
      const at = n % list.length;
      const [expected, actual] = [list, cut ? list.slice(0, at) : list.with(at, list[at] ^ 1)].map(
        form,
      );
      const path = firstDifference(expected, actual);
      expect(excerpt(expected, path)).not.toBe(excerpt(actual, path));
      expect(excerpt(expected, path).length).toBeLessThan(90);
    }),
    { seed: 3, numRuns: 300 },
  );
});
