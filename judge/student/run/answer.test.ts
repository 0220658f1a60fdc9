import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/scratch.js';
import { writeAnswer } from './answer.js';

test.each([
  [Uint8Array.of(0, 255), Buffer.of(0, 255)],
  ['é\n', Buffer.from('é\n')],
  ['\ud83d', Buffer.from('"\\ud83d"\n')],
  [{ rows: Int32Array.of(1, 2) }, Buffer.from('{"rows":[1,2]}\n')],
])('%j is written without loss', (value, bytes) => {
  const work = scratch();
  writeAnswer(value, join(work, 'new/out'), work);
  expect(readFileSync(join(work, 'new/out'))).toEqual(bytes);
});

test('a file is backed up when it would change, and only then', () => {
  const work = scratch({ 'notes.txt': 'mine' });
  for (let i = 0; i < 2; i++) writeAnswer('answer', join(work, 'notes.txt'), work);
  expect(readdirSync(join(work, '.bwt-kit/backups'))).toEqual(['notes.1.txt']);
  expect(readFileSync(join(work, '.bwt-kit/backups/notes.1.txt'), 'utf8')).toBe('mine');
});

test('no answer writes no file', () => {
  const work = scratch();
  expect(() => writeAnswer(undefined, join(work, 'out'), work)).toThrow(/returned nothing/);
  expect(readdirSync(work)).toEqual([]);
});
