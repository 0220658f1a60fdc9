import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLabFile } from '../../student/lab/load.js';
import { cli, scratch, writeFiles } from '../../testing/scratch.js';
import { SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';
import { SUMS_LAB } from '../../testing/toy-pictures.js';

const labCourse = (changes) =>
  toyCourse({ 'fixtures/lab.ts': SUMS_LAB, 'a&b.txt': Uint8Array.of(1, 2, 200), ...changes });
const lab = (course, ...words) => cli(course, ['lab', 'a&b.txt', ...words]);
/** Passes, since no case holds so large a number. */
const FRAGILE = SUMS.replace('let', "if (numbers.includes(200)) throw new Error('big');\nlet");

test('it measures with the reference, shows progress, and writes a page', async () => {
  const course = labCourse();
  const { code, stdout, stderr } = await lab(course, '--out', 'lab.html');
  expect(code).toBe(0);
  expect(stdout).toBe(
    'a&b.txt\n203 by reference\n\nWhose solutions ran\nThe reference, until yours passes: sums.\n',
  );
  expect(stderr).toContain('a&b.txt…\n');
  expect(readFileSync(join(course, 'lab.html'), 'utf8')).toContain(
    '<h2>a&#38;b.txt</h2><p>203 by reference</p>',
  );
  expect(existsSync(join(course, 'work'))).toBe(false);
});

test("the learner's solution is used for as long as it passes", async () => {
  const course = labCourse({ 'work/sums.ts': SUMS });
  expect((await lab(course)).stdout).toMatch(/203 by yours\n.*Yours: sums\./s);
  writeFiles(course, { 'work/sums.ts': UNSIGNED_SUMS });
  expect((await lab(course)).stdout).toContain('203 by reference');
});

test('a passing solution that fails here is named, and the reference stands in', async () => {
  const { code, stdout } = await lab(labCourse({ 'work/sums.ts': FRAGILE }));
  expect(code).toBe(0);
  expect(stdout).toMatch(/203 by reference.*with your sums: sums threw Error: big/s);
});

test('a handout leaves the figure open', async () => {
  const outline = { ...JSON.parse(TOY_FILES['exercises/course.json']), handout: true };
  const { code, stdout } = await lab(
    labCourse({ 'exercises/course.json': JSON.stringify(outline), 'solutions/sums.ts': null }),
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(/^a&b.txt\nopen\n.*Open, until yours passes: sums\./s);
});

test.each([
  [{ 'solutions/sums.ts': FRAGILE }, /with the reference: sums threw Error: big/],
  [{ 'fixtures/lab.ts': SUMS_LAB.replace('of files', 'of null') }, /\(fixtures\/lab\.ts:4\)/],
  [{ 'fixtures/lab.ts': null }, /no lab/],
])('fault %# is named, and gives no figure', async (changes, message) => {
  expect(await lab(labCourse(changes))).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ['absent', /There is no file .*absent/],
  ['.', /not an ordinary file/],
  ['empty', /is empty/],
  ['large', /limit of 5 MB/],
])('the file %s is refused', (name, message) => {
  const folder = scratch({ empty: '', large: new Uint8Array(name === 'large' ? 5_000_001 : 0) });
  expect(() => readLabFile(join(folder, name))).toThrow(message);
});
