import { brotliCompressSync, constants } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../engine/authoring/index.js';
import { decode } from '../../engine/values/decode.js';
import { encode } from '../../engine/values/encode.js';
import { MAX_DEPTH, TRUSTED_LIMIT, TYPED_ARRAYS } from '../../engine/values/format.js';
import { layoutsOf, numbersOf } from './columns.js';
import { compact, expand } from './compact.js';

const random = seededRandom('compact');
const N = 3001;
const list = (item) => Array.from({ length: N }, (_, i) => item(i));
const bytesOf = (value) => Buffer.from(encode(value, TRUSTED_LIMIT));
const sizeOf = (value) =>
  brotliCompressSync(bytesOf(value), { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } }).length;

/** The encoding tells types, signs of zero and the order of keys apart. */
function expectUnchanged(value) {
  const back = expand(decode(bytesOf(compact(value)), TRUSTED_LIMIT));
  expect(bytesOf(back).equals(bytesOf(value))).toBe(true);
}

test('every layout gives its numbers back', () => {
  const columns = [
    list(() => 0),
    list(() => random.pick([-(2 ** 31), 2 ** 31 - 1, 0, -1])),
    list(() => random.int(-(2 ** 31), 2 ** 31 - 1)),
    random.shuffle(list((i) => i)),
    list((i) => i + 1),
    [0],
    ...[2, 3, 5, 6, 7, 16, 17, 256, 257].map((count) => list(() => random.int(1, count))),
  ];
  const seen = new Set();
  for (const column of columns) {
    for (const laidOut of layoutsOf(Int32Array.from(column))) {
      expect(numbersOf(laidOut).join()).toBe(column.join());
      seen.add(laidOut.layout);
    }
  }
  expect([...seen].sort()).toEqual(['chain', 'digits', 'planes', 'steps']);
});

describe('comes back unchanged, and compresses better:', () => {
  const text = random.string(N, 'ab');
  test.each([
    ['rising numbers', list((i) => 7 * i)],
    ['a text of few symbols, with lone surrogates', random.string(N, '\ud800\udc00\ufeffa')],
    ['a sorted order', list((i) => i).sort((a, b) => (text.slice(a) < text.slice(b) ? -1 : 1))],
    ['records', list((i) => ({ to: i, name: `n${i % 3}`, ['__proto__']: -i || 0 }))],
    ['a list in a case', [{ fn: 'f', args: ['x', list((i) => i)], expected: undefined }]],
  ])('%s', (_, value) => {
    expectUnchanged(value);
    expect(sizeOf(compact(value))).toBeLessThan(0.9 * sizeOf(value));
  });
});

test('keeps the type of each typed array', () => {
  for (const Type of TYPED_ARRAYS) expectUnchanged(Type.from(list((i) => i - 100)));
});

test('keeps what no layout can hold', () => {
  const endingWith = (last) => [...list((i) => i), last];
  for (const odd of [0.5, Number.NaN, 2 ** 31, '1', null, 1n]) expectUnchanged(endingWith(odd));
  expectUnchanged(Float64Array.from(endingWith(-0)));
  expectUnchanged(list((i) => (i === 9 ? { b: i, a: i } : { a: i, b: i })));
  expectUnchanged(list(() => ({})));
  expectUnchanged({ map: new Map([[1, list((i) => i)]]), set: new Set(list((i) => i)) });
  let nested = list((i) => i);
  for (let depth = 0; depth < MAX_DEPTH - 20; depth++) nested = [nested];
  expectUnchanged(nested);
});
