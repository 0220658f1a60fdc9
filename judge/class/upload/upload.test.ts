import { readdirSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { course } from '../../testing/downloads.js';
import { scratch } from '../../testing/scratch.js';
import { zipOf } from '../../testing/zip.js';
import { locate } from './locate.js';
import { namingOf } from './naming.js';
import { openUpload } from './upload.js';

const [A, B] = ['export const a = 1;', 'export const b = 2;'];

/** The path of the file that would be judged, or else the verdict and why. */
async function found(entry, unpackIn = scratch()) {
  const upload = await openUpload({ paths: [entry] }, unpackIn, namingOf(course));
  const located = await locate(upload, 'sums', course);
  const { verdict, message, entry: file } = located.program ?? located;
  return verdict ? `${verdict}: ${message}` : posix.join(located.place.label, file);
}
const asZip = (bytes) => join(scratch({ 'up.zip': bytes }), 'up.zip');
const patched = (bytes, from, to) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

describe.each([
  ['a folder', (files) => scratch(files)],
  ['a zip', (files) => asZip(zipOf(files))],
])('in %s', (_, pack) => {
  const clone = { 'exercises/course.json': '{}', 'solutions/sums.ts': B };
  test.each([
    ['at the top', { 'Sums.JS': A }, 'Sums.JS'],
    ['wrapped', { 'hw, final/é/sums.ts': A }, 'hw, final/é/sums.ts'],
    [
      'among litter',
      { 'a/sums.ts': A, '__MACOSX/a/sums.ts': B, 'node_modules/sums.js': B, '.git/sums.ts': B },
      'a/sums.ts',
    ],
    ['in a clone', { ...clone, 'work/sums.ts': A, 'work/old/sums.ts': B }, 'work/sums.ts'],
    ['not the reference of a clone', clone, /^missing/],
    ["in the student's own solutions/", { 'solutions/sums.ts': A }, 'solutions/sums.ts'],
    ['beside an empty one', { 'work/sums.ts': '', 'mine/sums.ts': A }, 'mine/sums.ts'],
    ['in an inner zip', { 'in.zip': zipOf({ 'a/sums.ts': A }) }, 'in.zip/a/sums.ts'],
    ['beside a zip of itself', { 'sums.ts': A, 'in.zip': zipOf({ 'sums.ts': A }) }, 'sums.ts'],
    ['beside a broken zip', { 'sums.ts': A, 'in.zip': 'no' }, 'sums.ts'],
    ['above its own part', { 'sums.ts': "export * from './p/sums.js'", 'p/sums.ts': A }, 'sums.ts'],
    ['twice', { 'sums.ts': A, 'v2/sums.ts': B }, /^compile-error: .*sums.ts or v2\/sums.ts/],
    ['as .ts and .js', { 'sums.ts': A, 'sums.js': B }, /^compile-error: .*sums.js or sums.ts/],
    ['misnamed', { 'a/sums.ts.txt': A }, /^missing: .*there is sums.ts.txt/],
    ['in a tar', { 'a.tar.gz': 'x' }, /^compile-error: a.tar.gz was refused: only zip/],
  ])('a file %s', async (_, files, expected) => {
    const outcome = await found(pack(files));
    if (typeof expected === 'string') expect(outcome).toBe(expected);
    else expect(outcome).toMatch(expected);
  });
});

describe('a zip', () => {
  const link = { os: 3, attrs: 0o120777 * 2 ** 16 };
  const stored = zipOf({ 'sums.ts': A, 'sumz.ts': B }, { level: 0 });
  const withSize = (size) => {
    const bytes = zipOf({ 'sums.ts': ' '.repeat(5000) });
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  };
  const nested = (depth) => zipOf(depth > 1 ? { 'in.zip': nested(depth - 1) } : { 'sums.ts': A });
  const many = Object.fromEntries(Array.from({ length: 5001 }, (_, i) => [`f${i}.ts`, '']));

  test.each([
    ['climbs out', zipOf({ '../sums.ts': A }), 'leads outside'],
    ['climbs out by backslashes', zipOf({ 'a\\..\\..\\sums.ts': A }), 'leads outside'],
    ['has an absolute path', zipOf({ '/sums.ts': A }), 'leads outside'],
    ['links out', zipOf({ 'sums.ts': '../b/sums.ts' }, link), 'leads outside'],
    ['is too large', withSize(2 ** 30), 'too large'],
    ['is larger than it says', withSize(10), 'cannot be read'],
    ['has too many files', zipOf(many, { level: 0 }), 'too large'],
    ['is too deep', zipOf({ [`${'a/'.repeat(20)}sums.ts`]: A }), 'too deep'],
    ['is nested too often', nested(3), 'too deep'],
    ['is cut short', stored.subarray(0, 60), 'cannot be read'],
    ['has a changed byte', patched(stored, 'a = 1', 'a = 7'), 'damaged'],
  ])('that %s is refused', async (_, bytes, why) => {
    const unpackIn = scratch();
    expect(await found(asZip(bytes), unpackIn)).toMatch(RegExp(`^compile-error.*refused.*${why}`));
    expect(readdirSync(unpackIn).filter((name) => !name.startsWith('zip-'))).toEqual([]);
  });

  test('that has an answer twice gets neither judged', async () => {
    expect(await found(asZip(patched(stored, 'sumz', 'sums')))).toMatch(/^compile-error.*could be/);
  });

  test.each([
    ['names that Windows refuses', { 'why?.txt': '', 'Icon\r': '', 'aux/a*.ts': '', 'dot./x': '' }],
    ['names that differ in case', { 'README.md': 'a', 'readme.md': 'b', 'Readme.MD/x': '' }],
    ['a name that is too long', { [`${'é'.repeat(300)}.txt`]: '' }],
    ['a text that climbs out', { '../notes.txt': '' }],
    ['a deep folder', { [`${'a/'.repeat(30)}x.txt`]: '' }],
  ])('with %s beside the answer is judged', async (_, files) => {
    const unpackIn = scratch();
    const bytes = zipOf({ ...files, 'sums.ts': A }, { level: 0 });
    expect(await found(asZip(bytes), unpackIn)).toBe('sums.ts');
    const written = readdirSync(unpackIn, { recursive: true });
    expect(written.filter((name) => /[?*\r]|\.([\\/]|$)|[\\/]aux\b/.test(name))).toEqual([]);
  });

  test('is judged though a file that is not code is damaged or huge', async () => {
    const bytes = zipOf({ 'film.mp4': 'x', 'notes.txt': 'abc', 'sums.ts': A }, { level: 0 });
    bytes.writeUInt32LE(2 ** 30, bytes.indexOf('PK\x01\x02') + 24);
    bytes.writeUInt16LE(8, bytes.indexOf('PK\x01\x02') + 10);
    expect(await found(asZip(patched(bytes, 'abc', 'abd')))).toBe('sums.ts');
  });

  test('may have names as Windows and macOS write them', async () => {
    const plain = zipOf({ 'Xy__\\sums.ts': A });
    expect(await found(asZip(patched(plain, 'Xy__', 'Xy\x89y')))).toBe('Xyëy/sums.ts');
    expect(await found(asZip(patched(plain, 'Xy__', 'Xy\xc3\xab')))).toBe('Xyë/sums.ts');
  });
});

test.skipIf(process.platform === 'win32')("no link leads to another student's files", async () => {
  const root = scratch({ 'a/work/sums.ts': A, 'b/notes': '', 'c/notes': '' });
  symlinkSync('../a/work', join(root, 'b/work'));
  symlinkSync('../a/work/sums.ts', join(root, 'c/sums.ts'));
  expect(await found(join(root, 'b'))).toMatch(/^compile-error: work is a link/);
  expect(await found(join(root, 'c'))).toMatch(/^compile-error: sums.ts is a link that leads out/);
});
