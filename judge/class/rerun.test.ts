// A platform's download from end to end, and what a second run on its output may and may not do.
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { course, moodleSheet } from '../testing/downloads.js';
import { BIN, cli, scratch, start, writeFiles } from '../testing/scratch.js';
import { SECRETS, TOY_FILES } from '../testing/toy-course.js';
import { zipOf } from '../testing/zip.js';
import { withOutputLock } from './output/lock.js';

const terms = (fields) =>
  JSON.stringify({
    version: 1,
    points: 20,
    exercises: { secrets: 1 },
    late: { percentPerDay: 10 },
    ...fields,
  });
const root = scratch({
  'all.zip': zipOf({
    'Red_1_assignsubmission_file/secrets.ts': SECRETS,
    'Blue_2_assignsubmission_file/secrets.ts': TOY_FILES['exercises/secrets/starter.ts'],
  }),
  'roster.csv': moodleSheet(
    [1, 'Student A', 'Submitted - 1 day 3 hours late', 'Red'],
    [2, 'Student B', 'Submitted', 'Blue'],
    [3, 'Student C', 'Submitted - 1 day 3 hours late', 'Red'],
    [4, 'Student D', 'No submission'],
  ),
  'hw.json': terms(),
  'overrides.csv': 'student,score,reason\nStudent C,19,In hospital\n',
});
const INPUTS = [
  '--roster',
  'roster.csv',
  '--assignment',
  'hw.json',
  '--overrides',
  'overrides.csv',
];
const AGAIN = ['--course', course.root, 'grade', 'all.zip', '--out', 'out', '--only', 'secrets'];
const grade = (cwd, ...more) => cli(cwd, [...AGAIN, ...more], { BWT_KIT_SEED: 'secret' });
const read = (...path) => readFileSync(join(...path), 'utf8');
const column = (name, ...file) =>
  parse(read(...file), { bom: true, columns: true })
    .map((row) => row[name])
    .join();
const marks = (...out) => column('mark', ...out, 'gradebook.csv');

function graded(changes = {}) {
  const copy = scratch();
  cpSync(root, copy, { recursive: true });
  return writeFiles(copy, changes);
}

beforeAll(async () => {
  const { code, stderr } = await grade(root, ...INPUTS);
  expect([code, stderr]).toEqual([0, expect.stringContaining('Judged 2 exercises')]);
});

test('a download becomes marks, a sheet, reports and files to compare', () => {
  expect(marks(root, 'out')).toBe('16,0,19,0');
  expect(column('Grade', root, 'out/import.csv')).toBe('16,0,19,0');
  expect(read(root, 'out/students/Student A.txt')).toContain(
    'Mark: 16 out of 20. Raw score: 20. Late penalty: 4.',
  );
  expect(read(root, 'out/students/Student C.txt')).toContain('Reason: In hospital.');
  const reports = unzipSync(readFileSync(join(root, 'out/feedback.zip')));
  expect(Object.keys(reports)).toEqual(
    ['Red_1', 'Blue_2'].map((name) => `${name}_assignsubmission_file/feedback.txt`),
  );
  expect(Buffer.concat(Object.values(reports)).toString()).toMatch(
    /^(?!.*hospital).*accepted, 100/s,
  );
  expect(readdirSync(join(root, 'out/similarity'))).toEqual(['Student A']);
  expect(read(root, 'out/similarity/Student A/secrets.ts')).toBe(SECRETS);
});

test('shards merge to the same', async () => {
  for (const i of [1, 2]) await grade(root, ...INPUTS, '--shard', `${i}/2`, '--out', `part${i}`);
  expect((await cli(root, ['merge', 'part2', 'part1', '--out', 'whole'])).code).toBe(0);
  for (const file of ['gradebook.csv', 'import.csv', 'summary.txt', 'class.json'])
    expect(read(root, 'whole', file)).toBe(read(root, 'out', file));
});

test('other terms judge nothing again, the overrides stay, and the changes are listed', async () => {
  const cwd = graded({ 'hw.json': terms({ late: { percentPerDay: 25 } }) });
  const { stdout, stderr } = await grade(cwd);
  expect(stderr).toMatch(/Using --overrides overrides.csv.*Judged 0 exercises/s);
  expect(stdout).toMatch(
    /last run:\n {2}- Student A: mark 16 → 10\nThe earlier marks are kept in out.earlier.1\n$/,
  );
  expect([marks(cwd, 'out'), marks(cwd, 'out/earlier/1')]).toEqual(['10,0,19,0', '16,0,19,0']);
});

test('--regrade judges all again, and keeps no copy if nothing changed', async () => {
  const cwd = graded();
  const { stdout, stderr } = await grade(cwd, '--regrade');
  expect(stderr + stdout).toMatch(/Judged 2 exercises.*No mark changed/s);
  expect(existsSync(join(cwd, 'out/earlier'))).toBe(false);
});

test.each([
  ['another exercise', ['--only', 'sums'], 'The marks for secrets are not in this grading'],
  ['a forgotten seed', [], 'under the practice seed'],
])('what %s replaces is kept whole', async (_, more, said) => {
  const cwd = graded();
  expect((await cli(cwd, [...AGAIN, ...more])).stdout).toMatch(
    RegExp(`${said}.*kept in out.earlier.1`, 's'),
  );
  await cli(cwd, ['merge', 'out/earlier/1', '--out', 'back']);
  for (const file of ['gradebook.csv', 'import.csv', 'students/Student A.json'])
    expect(read(cwd, 'back', file)).toBe(read(root, 'out', file));
});

test('a class.json that was cut short blocks nothing', async () => {
  const cwd = graded();
  truncateSync(join(cwd, 'out/class.json'), 100);
  expect((await grade(cwd, ...INPUTS)).stderr).toContain('kept 2');
  expect(marks(cwd, 'out')).toBe('16,0,19,0');
});

test.skipIf(process.platform === 'win32')('with no room, it fails and cuts no file', async () => {
  const cwd = graded();
  const script = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, BIN, ...AGAIN];
  const { code, stderr } = await start('sh', script, { cwd, env: { BWT_KIT_SEED: 'secret' } }).done;
  expect([code, stderr]).toEqual([2, expect.stringContaining('could not be written')]);
  for (const file of ['gradebook.csv', 'class.html', 'feedback.zip'])
    expect(read(cwd, 'out', file)).toBe(read(root, 'out', file));
  expect((await grade(cwd)).stdout).toContain('No mark changed');
});

test('a second run on one output is refused', async () => {
  const cwd = graded();
  const { code, stderr } = await withOutputLock(join(cwd, 'out'), () => grade(cwd));
  expect([code, stderr]).toEqual([2, expect.stringContaining(`(process ${process.pid})`)]);
  expect(readdirSync(join(cwd, 'out'))).toEqual(readdirSync(join(root, 'out')));
});

// Root reads anything, and Windows has no such modes.
test.skipIf(!process.getuid?.()).each(['class/a', 'class/a/secrets.ts'])(
  'if %s cannot be read, there is no mark',
  async (path) => {
    const cwd = scratch({ 'class/a/secrets.ts': SECRETS });
    chmodSync(join(cwd, path), 0);
    const { code } = await cli(cwd, AGAIN.with(3, 'class'));
    chmodSync(join(cwd, path), 0o700);
    expect([code, marks(cwd, 'out')]).toEqual([2, '']);
  },
);
