import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/authoring/random.js';
import { Malformed } from '../../engine/values/decode.js';
import { encodeFrame } from '../../engine/values/encode.js';
import { ANSWER_LIMIT } from '../../engine/values/format.js';
import { ReplyReader } from './reader.js';

const REPLIES = [
  { op: 'ready', usage: { cpuMs: 1, memoryMb: 2 } },
  { op: 'print', text: 'é€' },
  { op: 'answer', value: [Uint8Array.of(1), { a: [1, 2] }] },
  { op: 'threw', error: { text: 'Error', stack: '' } },
];
const framed = (replies) => Buffer.concat(replies.map((reply) => encodeFrame(reply, ANSWER_LIMIT)));

function readInPieces(bytes, random) {
  const reader = new ReplyReader();
  const replies = [];
  for (let at = 0, size = 0; at < bytes.length; at += size) {
    size = random.int(1, 40);
    reader.push(Buffer.from(bytes.subarray(at, at + size)));
    for (let reply = reader.next(); reply; reply = reader.next()) replies.push(reply);
  }
  return replies;
}

test('replies are the same however the stream is cut', () => {
  const random = seededRandom('cuts');
  for (let i = 0; i < 100; i++) expect(readInPieces(framed(REPLIES), random)).toEqual(REPLIES);
});

test.each([
  { op: 'constructor' },
  { op: 'print', text: 7 },
  { op: 'ready', usage: { cpuMs: Number.NaN, memoryMb: 0 } },
  'answer',
])('%j is no reply', (value) => {
  expect(() => readInPieces(framed([value]), seededRandom(''))).toThrow(Malformed);
});

test.each([
  ['random bytes', (random) => random.bytes(random.int(0, 300))],
  [
    'random tags in a true frame',
    (random) =>
      Uint8Array.of(
        60,
        0,
        0,
        0,
        ...random.bytes(60, [0, 0, 0, 1, 4, 5, 6, 7, 8, 9, 10, 11, 12, 255]),
      ),
  ],
  [
    'damaged replies',
    (random) => framed(REPLIES).map((byte) => (random.chance(0.01) ? random.int(0, 255) : byte)),
  ],
])('%s are read or refused, and never crash the reader', (name, make) => {
  const random = seededRandom(name);
  const errors = new Set();
  for (let i = 0; i < 2000; i++) {
    try {
      readInPieces(make(random), random);
    } catch (error) {
      errors.add(error.constructor);
    }
  }
  expect([...errors]).toEqual([Malformed]);
});
