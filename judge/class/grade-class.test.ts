import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { BIN, cli, scratch, start, writeFiles } from '../testing/scratch.js';
import { SECRETS, SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../testing/toy-course.js';
import { workflowCommands } from '../testing/workflow-commands.js';
import { zipOf } from '../testing/zip.js';
import { mergeShards } from './merge.js';

const SEED = 'a-secret-seed-7f3a';
const course = toyCourse();
const root = scratch({
  'class/Número, A/hw/work/sums.ts': SUMS,
  'class/b ##[error]x.zip': zipOf({ 'hw/sums.ts': UNSIGNED_SUMS, '__MACOSX/hw/._sums.ts': '' }),
  'class/c.zip': zipOf({ '../sums.ts': SUMS }),
  'class/d/sums.ts': SUMS,
  'class/d/old/sums.ts': UNSIGNED_SUMS,
  'class/e/readme.txt': '',
});

const words = (out, more) => ['--course', course, 'grade', 'class', '--out', out, ...more];
const grade = (cwd, out, ...more) =>
  cli(cwd, words(out, ['--only', 'sums', ...more]), { BWT_KIT_SEED: SEED });
const read = (...path) => readFileSync(join(...path), 'utf8');
const gradebook = (...out) => parse(read(...out, 'gradebook.csv'), { bom: true, columns: true });
const marks = (...out) => gradebook(...out).map(({ sums }) => sums);

function copyOf(folder) {
  const copy = scratch();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

let first = { code: -1, stdout: '', stderr: '' };
beforeAll(async () => {
  first = await grade(root, 'out');
});

describe('grade', () => {
  test('gives everyone a mark, and notes what needs a look', () => {
    expect(first.code).toBe(0);
    expect(gradebook(root, 'out').map((row) => [row.student, row.total, row.notes])).toEqual([
      ['b ##[error]x', '0', ''],
      ['c', '0', 'c.zip was refused: ../sums.ts leads outside its folder.'],
      ['d', '0', 'sums could be sums.ts or old/sums.ts, so none was judged.'],
      ['e', '0', ''],
      ['Número, A', '100', ''],
    ]);
    expect(readdirSync(join(root, 'out')).join(' ')).toBe(
      'class.html class.json feedback.zip gradebook.csv similarity students summary.txt',
    );
    expect(read(root, 'out/students/Número, A.txt')).toContain('sums: accepted, 100/100');
    expect(first.stderr).toContain('[5/5]');
    expect(workflowCommands(first.stdout + first.stderr)).toEqual([]);
  });

  test('sums up the pass rates and the diagnoses', () => {
    expect(read(root, 'out/summary.txt')).toBe(first.stdout);
    expect(first.stdout).toMatch(/small +20% +1 of 5/);
    expect(first.stdout).toContain('1 student, sums: You drop the sign.');
    expect(first.stdout).toContain('e: No exercise was found.');
    expect(first.stdout + first.stderr).not.toContain('practice seed');
  });

  test('records what a mark came from', () => {
    const [{ file, provenance }] = JSON.parse(read(root, 'out/students/Número, A.json')).exercises;
    const fingerprint = expect.stringMatching(/^[0-9a-f]{16}$/);
    expect(file).toBe('hw/work/sums.ts');
    expect(provenance).toMatchObject({ node: process.version, timeScale: expect.any(Number) });
    expect(provenance).toMatchObject({
      submission: fingerprint,
      exercise: fingerprint,
      seed: fingerprint,
    });
  });

  test('regrades a changed submission, seed or exercise, and nothing else', async () => {
    const cwd = copyOf(root);
    writeFiles(cwd, { 'class/e/sums.ts': SUMS, 'class/Número, A/hw/work/unused.ts': 'x' });
    expect((await grade(cwd, 'out')).stderr).toContain('Judged 1 exercise, and kept 4');
    expect(marks(cwd, 'out')).toEqual(['0', '0', '0', '100', '100']);

    const spec = TOY_FILES['fixtures/sums/spec.ts'].replace('timeMs: 400', 'timeMs: 500');
    const changed = toyCourse({ 'fixtures/sums/spec.ts': spec });
    const onlyC = ['--shard', '2/5'];
    expect((await grade(cwd, 'out', ...onlyC)).stderr).toContain('kept 1');
    expect((await grade(cwd, 'out', ...onlyC, '--seed', 'new')).stderr).toContain('kept 0');
    const again = await grade(cwd, 'out', ...onlyC, '--seed', 'new', '--course', changed);
    expect(again.stderr).toContain('kept 0');
  });

  test('resumes after it is killed', async () => {
    // The second student never answers, so the kill always comes before the end.
    const cwd = scratch({
      'class/a/sums.ts': SUMS,
      'class/b/sums.ts': 'export const sums = () => new Promise(() => setInterval(() => {}, 9));',
    });
    const args = [BIN, ...words('out', ['--only', 'sums', '--jobs', '1', '--seed', SEED])];
    const { child, seen, done } = start(process.execPath, args, { cwd });
    await vi.waitUntil(() => seen.stderr.includes('[1/2]'), { timeout: 100_000, interval: 10 });
    child.kill('SIGKILL');
    await done;
    expect(existsSync(join(cwd, 'out/gradebook.csv'))).toBe(false);
    await expect(mergeShards([join(cwd, 'out')], join(cwd, 'all'))).rejects.toThrow(
      /did not finish/,
    );

    rmSync(join(cwd, 'class/b/sums.ts'));
    expect((await grade(cwd, 'out')).stderr).toContain('Judged 1 exercise, and kept 1');
    expect(marks(cwd, 'out')).toEqual(['100', '0']);
  });

  test('leaves a blank for a judge-error, and warns of weak settings', async () => {
    const cwd = scratch({ 'class/a/sums.ts': SUMS, 'class/a/secrets.ts': SECRETS });
    const broken = toyCourse({ 'fixtures/sums/spec.ts': 'throw new Error("oops")' });
    const { code, stderr } = await cli(
      cwd,
      words('out', ['--course', broken, '--isolation', 'process']),
    );
    expect(code).toBe(2);
    expect(gradebook(cwd, 'out')).toMatchObject([{ sums: '', secrets: '100', total: '' }]);
    expect(stderr).toMatch(/Warning: .*practice seed.*\nWarning: .*`os` isolation/);
  });

  test("does not write over someone's own gradebook", async () => {
    const cwd = scratch({ 'class/a/x': '', 'out/gradebook.csv': 'mine' });
    const { code, stderr } = await grade(cwd, 'out');
    expect([code, stderr]).toEqual([2, expect.stringContaining('holds gradebook.csv')]);
    expect(read(cwd, 'out/gradebook.csv')).toBe('mine');
  });
});

describe('merge', () => {
  const [one, two] = [join(root, 'one'), join(root, 'two')];
  beforeAll(() =>
    Promise.all([grade(root, one, '--shard', '1/2'), grade(root, two, '--shard', '2/2')]),
  );

  test('gives what one run gives', async () => {
    expect([marks(one).length, marks(two).length]).toEqual([3, 2]);
    expect((await cli(root, ['merge', 'two', 'one', '--out', 'all'])).code).toBe(0);
    const reports = readdirSync(join(root, 'out/students')).map((name) => `students/${name}`);
    const untimed = (...path) =>
      read(...path).replace(/"(cpuMs|memoryMb)": \d+|\d+ of [\d,]+ ms, \d+ MB/g, '');
    expect(reports).toHaveLength(10);
    for (const file of ['gradebook.csv', 'summary.txt', 'class.json', ...reports])
      expect(untimed(root, 'all', file)).toBe(untimed(root, 'out', file));
  });

  const edited = (change) => {
    const manifest = { ...JSON.parse(read(two, 'class.json')), ...change };
    return writeFiles(copyOf(two), { 'class.json': JSON.stringify(manifest) });
  };
  test.each([
    [/Shard 2\/2 is missing/, () => []],
    [/both shard 1\/2/, () => [two, copyOf(one)]],
    [/different seeds/, () => [edited({ seed: 'practice' })]],
    [/different lists of students/, () => [edited({ roster: 'x' })]],
    [/different versions/, () => [edited({ exercises: [{ id: 'sums', fingerprint: 'x' }] })]],
    [/different overrides/, () => [edited({ overrides: 'x' })]],
    [/newer bwt-kit/, () => [edited({ version: 2 })]],
    [/no readable class.json/, () => [scratch()]],
    [/c.json is missing, damaged/, () => [writeFiles(copyOf(two), { 'students/c.json': '{' })]],
  ])('refuses with %s, and writes nothing', async (message, others) => {
    const out = join(scratch(), 'all');
    await expect(mergeShards([one, ...others()], out)).rejects.toThrow(message);
    expect(existsSync(out)).toBe(false);
  });
});
