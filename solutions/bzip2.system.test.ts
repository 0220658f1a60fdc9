import { execFileSync } from 'node:child_process';
import { seededRandom } from 'bwt-kit';
import { describe, expect, test } from 'vitest';
import { checkFile } from '../fixtures/bzip2/checker.js';
import { deepTreeData, streamOf } from '../fixtures/bzip2/generators.js';
import { assorted, joined, records, runs, serverLog } from '../fixtures/bzip2/inputs.js';
import { fibonacciWord, periodic, prose, utf8 } from '../fixtures/inputs/text.js';
import { compress, decompress } from './bzip2.js';
import { corruptions } from './testing/corruption.js';

/** Throws if the system's bzip2 is missing or refuses the input. */
const bzip2 = (flag, input) =>
  execFileSync('bzip2', [flag], { input, maxBuffer: Infinity, stdio: 'pipe' });
const same = (a, b) => Buffer.compare(a, b) === 0;

const random = seededRandom('system bzip2');
const text = utf8(prose(2_000_000, random));
const INPUTS = [
  ['no bytes', new Uint8Array(0)],
  ['one byte', Uint8Array.of(200)],
  ['long runs', runs([4, 255, 256, 259, 260, 6_000_000, 5, 100_000], random)],
  ['all 256 bytes', Uint8Array.from({ length: 256 }, (_, byte) => byte)],
  ['several blocks of text', text],
  ['several blocks of noise', random.bytes(1_000_000)],
  ['runs of four, which outgrow a block', runs(Array(200_000).fill(4), random)],
  ['periodic text', utf8(periodic(150_000, 'abc'))],
  ['a Fibonacci word', utf8(fibonacciWord(150_000))],
  ['a tree too deep for the format', deepTreeData()],
];

describe.each([1, 9])('at level %i', (level) => {
  test.each(INPUTS)('bzip2 reads what we write of %s', (_, data) => {
    expect(same(bzip2('-d', compress(data, level)), data)).toBe(true);
  });

  test.each(INPUTS)('we and the checker read what bzip2 writes of %s', (_, data) => {
    const file = bzip2(`-${level}`, data);
    expect(same(decompress(file), data)).toBe(true);
    expect(checkFile(file, data, level)).toBe(true);
  });
});

test('joined streams of both levels go both ways', () => {
  const parts = [utf8('first'), utf8(''), text.subarray(0, 250_000), utf8('last')];
  const streams = (write) => joined(...parts.map((part, i) => write(part, i % 2 ? 9 : 1)));
  const theirs = streams((part, level) => bzip2(`-${level}`, part));
  expect(same(bzip2('-d', streams(compress)), joined(...parts))).toBe(true);
  expect(same(decompress(theirs), joined(...parts))).toBe(true);
});

test.each([
  ['text', text],
  ['a log', serverLog(1_000_000, random)],
  ['records', records(1_000_000, random)],
])("our file of %s is at most 0.5% larger than bzip2's", (_, data) => {
  expect(compress(data).length / bzip2('-9', data).length).toBeLessThanOrEqual(1.005);
});

test('bzip2 reads the kind of stream that the exercise asks learners to read', () => {
  const pieces = Array.from({ length: 300 }, () => assorted(600, random));
  const file = joined(...pieces.map((piece) => streamOf([piece], random)));
  expect(same(bzip2('-d', file), joined(...pieces))).toBe(true);
});

test('the checker accepts a damaged file exactly when bzip2 still finds the data in it', () => {
  const data = text.subarray(0, 60);
  const opens = (file) => {
    try {
      return same(bzip2('-d', file), data);
    } catch {
      return false;
    }
  };
  const stream = streamOf([data], random, { level: 9 });
  // bzip2 forgives stray bytes at the end, any level, and the obsolete flag in byte 14.
  const files = [...corruptions(stream, 600)].filter(
    (file) => file.length <= stream.length && file[3] === stream[3] && !(file[14] & 0x80),
  );
  const verdicts = files.map((file) => checkFile(file, data, 9) === true);
  expect(verdicts).toEqual(files.map(opens));
  expect(new Set(verdicts).size).toBe(2);
});
