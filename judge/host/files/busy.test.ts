// Only Windows keeps a file busy, so its refusal is played here. `npm run test:windows` meets the real one.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratch } from '../../testing/scratch.js';
import { removeScratch } from './busy.js';
import { writeWhole } from './write.js';

vi.mock('node:fs', { spy: true });
afterEach(() => vi.mocked(fs.renameSync).mockReset());

const refuse = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test('a file that is busy for a moment is written', () => {
  const file = join(scratch({ 'marks.csv': 'old' }), 'marks.csv');
  vi.mocked(fs.renameSync)
    .mockImplementationOnce(refuse('EPERM'))
    .mockImplementationOnce(refuse('EBUSY'));
  writeWhole(file, 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
});

test.each([
  ['EPERM', /marks\.csv is open in another program.* Close it/],
  ['ENOSPC', /^ENOSPC$/],
])('after %s for good, the cause is named and the folder is as it was', (code, message) => {
  const folder = scratch({ 'marks.csv': 'old' });
  vi.mocked(fs.renameSync).mockImplementation(refuse(code));
  expect(() => writeWhole(join(folder, 'marks.csv'), 'new')).toThrow(message);
  expect(fs.readdirSync(folder)).toEqual(['marks.csv']);
  expect(fs.readFileSync(join(folder, 'marks.csv'), 'utf8')).toBe('old');
});

test('a scratch folder that is busy is left, and stops nothing', () => {
  const folder = scratch({ 'a.ts': '' });
  vi.mocked(fs.rmSync).mockImplementationOnce(refuse('EBUSY'));
  removeScratch(folder);
  expect(fs.existsSync(folder)).toBe(true);
  removeScratch(folder);
  expect(fs.existsSync(folder)).toBe(false);
});
