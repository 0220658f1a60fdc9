import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, Malformed } from './decode.js';
import { encode } from './encode.js';
import { ANSWER_LIMIT, Opaque } from './format.js';

const back = (value) => decode(encode(value, ANSWER_LIMIT), ANSWER_LIMIT);
const anyText = fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units));
const { plain } = fc.letrec((tie) => ({
  plain: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(undefined, null, true, false, Number.NaN, 2 ** 53, -1.5),
    fc.integer(),
    fc.bigInt(),
    anyText,
    fc.uint8Array(),
    fc.int32Array(),
    fc.array(tie('plain')),
    fc.dictionary(fc.string(), tie('plain'), { noNullPrototype: true }),
  ),
}));

test('plain data comes back as it went, lone surrogates and typed arrays included', () => {
  fc.assert(
    fc.property(plain, (value) => {
      expect(back(value)).toEqual(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a view into a larger buffer sends only its own part', () => {
  expect(back(Int32Array.of(1, 2, 3, 4).subarray(1, 3))).toEqual(Int32Array.of(2, 3));
});

test('a key named __proto__ stays a key', () => {
  const value = back(JSON.parse('{"__proto__": {"polluted": true}}'));
  expect(Object.keys(value)).toEqual(['__proto__']);
  expect(value.polluted).toBeUndefined();
});

test('what is not plain data is named', () => {
  expect(back([new Date(), () => 1])).toEqual([new Opaque('Date'), new Opaque('function')]);
});

test('circular, deep and enormous values are refused', () => {
  const circular = [];
  circular.push({ circular });
  const deep = Array.from({ length: 600 }).reduce((inner) => [inner], []);
  expect(() => back(circular)).toThrow('circular');
  expect(() => back(deep)).toThrow('nested');
  expect(() => back(new Array(2 ** 31))).toThrow('enormous');
});

test('damaged bytes give a value or Malformed, and nothing else', () => {
  let refused = 0;
  fc.assert(
    fc.property(plain, fc.nat(), fc.nat(255), (value, at, byte) => {
      const bytes = encode(value, ANSWER_LIMIT);
      bytes[at % bytes.length] = byte;
      try {
        decode(bytes, ANSWER_LIMIT);
      } catch (error) {
        expect(error).toBeInstanceOf(Malformed);
        refused++;
      }
    }),
    { seed: 2, numRuns: 1000 },
  );
  expect(refused).toBeGreaterThan(100);
});
