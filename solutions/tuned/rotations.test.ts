import { allStrings, seededRandom } from 'bwt-kit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fibonacciWord, periodic, prose, utf8 } from '../../fixtures/inputs/text.js';
import { CAPACITY } from './memory.js';
import { sortRotations } from './rotations.js';
import { sortSuffixes } from './suffixes.js';

function expectSorted(data) {
  const text = Buffer.from(data).toString('latin1');
  const starts = [...data.keys()];
  const rotation = (start) => (text + text).slice(start, start + text.length);
  const order = [...sortRotations(data)];
  expect(order.toSorted((a, b) => a - b)).toEqual(starts);
  expect(order.map(rotation)).toEqual(starts.map(rotation).sort());

  const suffixes = sortSuffixes(Int32Array.from(data), 256);
  expect([...suffixes]).toEqual(starts.sort((a, b) => (text.slice(a) < text.slice(b) ? -1 : 1)));
}

test('sorts the rotations and suffixes of every short text', () => {
  for (const text of [...allStrings('ab', 9), ...allStrings('abc', 5)]) expectSorted(utf8(text));
});

test('sorts those of random bytes, from few values or many', () => {
  const data = fc
    .constantFrom([0, 1], [0, 255], [0, 1, 254, 255], [0, 1, 2, 3, 4, 5], [...Array(256).keys()])
    .chain((bytes) => fc.array(fc.constantFrom(...bytes), { maxLength: 300, size: 'max' }))
    .map((list) => Uint8Array.from(list));
  fc.assert(fc.property(data, expectSorted), { seed: 1, numRuns: 200 });
});

test('sorts those of texts that recurse deeply or tie', () => {
  for (const length of [233, 600, 987]) {
    expectSorted(utf8(fibonacciWord(length)));
    expectSorted(utf8(periodic(length, 'cab')));
    expectSorted(utf8(periodic(length, 'mississippi')));
  }
});

/** Few enough bytes to be quick, and enough to tell neighbours apart in the texts below. */
const PREFIX = 2000;

function expectLongSorted(data, reach = data.length) {
  const twice = Buffer.concat([data, data]);
  const order = sortRotations(data);
  expect(order.toSorted().every((start, i) => start === i)).toBe(true);
  const misplaced = order.findIndex((start, row) => {
    const above = order[row - 1] ?? start;
    return twice.compare(twice, start, start + reach, above, above + reach) > 0;
  });
  expect(misplaced).toBe(-1);
}

test('sorts long texts, whose ties are large, or too long for doubling', () => {
  const random = seededRandom('long');
  const slope = (length) => utf8([...random.string(length, 'abc')].sort().join(''));
  const texts = [
    utf8(prose(60_000, random)),
    utf8(random.string(40_000, 'abcd')),
    utf8(periodic(20_000, random.string(8000, 'abcdefghijklmnop'))),
    // More stretches than the table of repeats holds, with the two bytes that pad them.
    random.bytes(150_000, [0, 0, 255, 255, ...random.bytes(30)]),
    // Stretches too long for that table.
    Buffer.concat(Array.from({ length: 2000 }, () => slope(random.int(5, 20)))),
  ];
  for (const data of texts) expectLongSorted(data);
});

test('sorts a full block with the most valleys, and a text that is longer than a block', () => {
  const random = seededRandom('full');
  const zigzag = (n) => random.bytes(n).map((byte, i) => (byte >> 1) | ((i & 1) << 7));
  expectLongSorted(zigzag(CAPACITY), PREFIX);
  expectLongSorted(zigzag(CAPACITY + 1), PREFIX);
});
