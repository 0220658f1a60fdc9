import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lz77Decode, lz77Encode, lz78Decode, lz78Encode } from './lempel-ziv.js';
import { decodeCorruptions } from './testing/corruption.js';

const bytes = (text) => new TextEncoder().encode(text);
const spell = (data) => String.fromCharCode(...data);
const fewBytes = fc
  .array(fc.constantFrom(0, 1, 255), { maxLength: 80, size: 'max' })
  .map((list) => Uint8Array.from(list));

/** Tries every length from the longest down, and every distance from the nearest out. */
function bruteLz77(text, window, maxLength, at = 0) {
  if (at === text.length) return [];
  for (let length = Math.min(maxLength, text.length - at - 1); ; length--) {
    const distances = length ? Array.from({ length: Math.min(window, at) }, (_, i) => i + 1) : [0];
    const distance = distances.find((d) => text.startsWith(text.slice(at, at + length), at - d));
    if (distance === undefined) continue;
    const token = { distance, length, byte: text.charCodeAt(at + length) };
    return [token, ...bruteLz77(text, window, maxLength, at + length + 1)];
  }
}

function bruteLz78(text, phrases = ['']) {
  if (text === '') return [];
  const fitting = phrases.filter((phrase) => text.slice(0, -1).startsWith(phrase));
  const [longest] = fitting.sort((a, b) => b.length - a.length);
  const token = { phrase: phrases.indexOf(longest), byte: text.charCodeAt(longest.length) };
  const taken = text.slice(0, longest.length + 1);
  return [token, ...bruteLz78(text.slice(taken.length), [...phrases, taken])];
}

test('parses the example of the statement', () => {
  const data = bytes('abracadabra');
  const lz77 = lz77Encode(data).map((t) => `${t.distance},${t.length},${spell([t.byte])}`);
  expect(lz77.join(' ')).toBe('0,0,a 0,0,b 0,0,r 3,1,c 2,1,d 7,3,a');
  const lz78 = lz78Encode(data).map((t) => `${t.phrase},${spell([t.byte])}`);
  expect(lz78.join(' ')).toBe('0,a 0,b 0,r 1,c 1,d 1,b 3,a');
});

test('LZ77 agrees with trying everything, and gives the data back', () => {
  fc.assert(
    fc.property(fewBytes, fc.nat(30), fc.nat(12), (data, window, maxLength) => {
      const tokens = lz77Encode(data, window, maxLength);
      expect(tokens).toEqual(bruteLz77(spell(data), window, maxLength));
      expect(lz77Decode(tokens)).toEqual(data);
    }),
    { seed: 6, numRuns: 300 },
  );
});

test('LZ78 agrees with searching a list of phrases, and gives the data back', () => {
  fc.assert(
    fc.property(fewBytes, (data) => {
      const tokens = lz78Encode(data);
      expect(tokens).toEqual(bruteLz78(spell(data)));
      expect(lz78Decode(tokens)).toEqual(data);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('refuses a length that the decoder would not take', () => {
  expect(() => lz77Encode(bytes('a'), 10, 65_536)).toThrow('maxLength must be from 0 to 65535');
  const huge = { distance: 1, length: 2 ** 40, byte: 0 };
  expect(() => lz77Decode([...lz77Encode(bytes('a')), huge])).toThrow('token 1 cannot copy');
});

const chain = (length) => Array.from({ length }, (_, phrase) => ({ phrase, byte: 7 }));

test('refuses valid tokens that stand for gigabytes', () => {
  expect(() => lz78Decode(chain(100_000))).toThrow('stand for 5000050000 bytes');
  const copies = Array(100_000).fill({ distance: 1, length: 65_535, byte: 7 });
  expect(() => lz77Decode([...lz77Encode(bytes('a')), ...copies])).toThrow(
    'stand for 6553600001 bytes, and maxBytes allows only 268435456',
  );
});

test('writes as many bytes as maxBytes allows, and no more', () => {
  const data = new Uint8Array(5050).fill(7);
  expect(lz78Decode(chain(100), 5050)).toEqual(data);
  expect(lz77Decode(lz77Encode(data), 5050)).toEqual(data);
  expect(() => lz78Decode(chain(100), 5049)).toThrow('maxBytes allows only 5049');
  expect(() => lz77Decode(lz77Encode(data), 5049)).toThrow('maxBytes allows only 5049');
});

test.each([
  ['LZ77', lz77Encode, lz77Decode],
  ['LZ78', lz78Encode, lz78Decode],
])('damaged %s tokens give a clear error or a bounded output', (_, encode, decode) => {
  const tokens = encode(bytes('she sells sea shells by the sea shore; '.repeat(3)));
  const fields = Object.keys(tokens[0]);
  const stream = Uint8Array.from(tokens.flatMap(Object.values));
  const unpack = (damaged) =>
    Array.from({ length: Math.ceil(damaged.length / fields.length) }, (_, i) =>
      Object.fromEntries(fields.map((field, k) => [field, damaged[i * fields.length + k]])),
    );
  const { messages, longest } = decodeCorruptions((damaged) => decode(unpack(damaged)), stream);
  expect(messages.length).toBeGreaterThan(0);
  for (const message of messages) expect(message).toMatch(/^The tokens are corrupt: token \d+ /);
  expect(longest).toBeLessThan(256 * stream.length);
});
