// The two promises: programs written against a release keep working, and what it stored still opens.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { kitRoot } from './host/kit.js';
import { cli, scratch, writeFiles } from './testing/scratch.js';
import { surfaceOf } from './testing/surface.js';

const RELEASE = join(kitRoot, 'judge/testing/release-1');
const read = (...path) => readFileSync(join(...path), 'utf8');
const readJson = (...path) => JSON.parse(read(...path));

function samples() {
  const copy = scratch();
  cpSync(RELEASE, copy, { recursive: true });
  return copy;
}

/** Each field's path and type, such as `exercises.groups.cpuMs: number`. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value ?? {}).flatMap(([key, each]) => fieldsOf(each, `${path}.${key}`));
}
const lost = (then, now) => then.filter((each) => !now.includes(each));

describe('a program written against release 1', () => {
  test('finds every command, flag, export and signature', () => {
    const promised = read(RELEASE, 'surface.txt').trim().split('\n');
    expect(promised.length).toBeGreaterThan(150);
    expect(lost(promised, surfaceOf(kitRoot))).toEqual([]);
  });

  test.each([
    ['Student A', 0],
    ['Student B', 1],
    ['Student C', 1],
  ])('finds the fields and the exit code of check, for %s', async (student, exitCode) => {
    const from = ['--from', join(RELEASE, 'class', student), '--seed', 'sample-seed'];
    const args = ['--course', join(RELEASE, 'course'), 'check', ...from, '--format', 'json'];
    const { code, stdout } = await cli(scratch(), args);
    const stored = readJson(RELEASE, `grades/students/${student}.json`);
    const promised = fieldsOf(stored).filter(
      (field) => !/^\.(student|notes)|provenance/.test(field),
    );
    expect([code, lost(promised, fieldsOf(JSON.parse(stdout)))]).toEqual([exitCode, []]);
  });
});

describe('what release 1 stored', () => {
  test('progress keeps its pass and its hints, with nothing judged again', async () => {
    const learner = join(samples(), 'learner');
    const run = (...args) => cli(learner, ['--course', '../course', ...args]);
    expect(await run('list')).toMatchObject({
      stderr: '',
      stdout: expect.stringContaining('1 of 1'),
    });
    expect((await run('hint', 'first-repeat')).stdout).toContain('Hint 2 of');
    const [then, now] = [join(RELEASE, 'learner'), learner].map(
      (folder) => readJson(folder, 'work/.bwt-kit/progress.json').exercises['first-repeat'],
    );
    expect(now).toMatchObject({ ...then, hints: 2 });
  });

  test.each([
    ['merged', ['merge', 'grades', '--out', 'merged']],
    [
      'grades',
      ['--course', 'course', 'grade', 'class', '--out', 'grades', '--seed', 'sample-seed'],
    ],
  ])('a graded class keeps its marks, columns and fields in %s', async (out, args) => {
    const cwd = samples();
    const { code, stderr } = await cli(cwd, args);
    expect(code, stderr).toBe(0);
    const table = (...path) =>
      read(...path, 'gradebook.csv')
        .split(/\r?\n/)
        .map((row) => row.split(',').slice(0, 5));
    expect(table(cwd, out)).toEqual(table(RELEASE, 'grades'));
    for (const file of ['class.json', 'students/Student B.json']) {
      const [then, now] = [readJson(RELEASE, 'grades', file), readJson(cwd, out, file)];
      expect(lost(fieldsOf(then), fieldsOf(now))).toEqual([]);
    }
  });

  test("a handout's cases and mistakes still judge, and it can be written over", async () => {
    const cwd = samples();
    const check = async (student) => {
      const args = [
        '--course',
        'handout',
        'check',
        '--from',
        `class/${student}`,
        '--format',
        'json',
      ];
      return JSON.parse((await cli(cwd, args)).stdout).exercises[0];
    };
    expect((await check('Student A')).score).toBe(100);
    expect((await check('Student B')).feedback.diagnosis).toContain(
      'only with the one just before',
    );

    writeFiles(cwd, { 'handout/work/first-repeat.ts': 'mine' });
    expect((await cli(cwd, ['--course', 'course', 'handout', 'handout'])).code).toBe(0);
    expect(read(cwd, 'handout/work/first-repeat.ts')).toBe('mine');
    expect(existsSync(join(cwd, 'handout/replaced'))).toBe(false);
    expect((await check('Student A')).score).toBe(100);
  });

  test('an exercise that `new` wrote verifies, and its editor finds the types', async () => {
    const course = join(samples(), 'course');
    const { code, stdout } = await cli(course, ['verify']);
    expect(code, stdout).toBe(0);
    const { paths } = readJson(course, 'tsconfig.json').compilerOptions;
    expect(existsSync(join(kitRoot, paths['bwt-kit'][0].replace('../bwt-kit', '')))).toBe(true);
  });
});
