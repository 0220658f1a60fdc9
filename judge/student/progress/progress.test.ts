import { mkdirSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openCourse } from '../../host/course/course.js';
import { kitRoot } from '../../host/kit.js';
import { kitScript } from '../../host/modules/kit-modules.js';
import { scratch, start, writeFiles } from '../../testing/scratch.js';
import { SECRETS, SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';
import { catchUp, chooseExercise } from './catch-up.js';
import { revealHint } from './hints.js';
import { newerProgressWarning, readProgress, updateProgress } from './progress.js';
import { resetExercise } from './reset.js';
import { currentExercise, recordVerdict, standings } from './standing.js';

const FILE = '.bwt-kit/progress.json';
const STARTER = TOY_FILES['exercises/sums/starter.ts'];
const course = openCourse(toyCourse());
const read = (work, file) => readFileSync(join(work, file), 'utf8');
const states = (work) => standings(course, work).map(({ state }) => state);

function record(work, verdict, files) {
  writeFiles(work, files);
  const result = { id: 'sums', verdict, score: verdict === 'accepted' ? 100 : 0 };
  recordVerdict(work, { result, sources: new Map(Object.entries(files)) });
  return work;
}

describe('a verdict', () => {
  test('moves with the folder', () => {
    const moved = join(scratch(), 'elsewhere');
    renameSync(record(scratch(), 'accepted', { 'sums.ts': SUMS }), moved);
    expect(states(moved)).toEqual(['passed', 'new']);
    expect(currentExercise(course, moved)).toBe('secrets');
  });

  test.each(['sums.ts', 'lib/add.ts'])('lapses while %s differs from what was judged', (name) => {
    const files = { 'sums.ts': SUMS, 'lib/add.ts': '// one' };
    const work = record(scratch(), 'accepted', files);
    expect(states(writeFiles(work, { [name]: '// other' }))[0]).toBe('edited');
    expect(currentExercise(course, work)).toBe('sums');
    expect(states(writeFiles(work, files))[0]).toBe('passed');
  });

  test('of a later failure does not undo that the exercise was solved', () => {
    const work = record(scratch(), 'accepted', { 'sums.ts': SUMS });
    record(work, 'wrong-answer', { 'sums.ts': UNSIGNED_SUMS });
    expect(standings(course, work)[0]).toMatchObject({ state: 'failing', entry: { solved: true } });
  });

  test("is not replaced by the judge's own error", () => {
    const work = record(scratch(), 'accepted', { 'sums.ts': SUMS });
    expect(states(record(work, 'judge-error', {}))[0]).toBe('passed');
  });
});

test('an exercise that is added behind the learner waits until the others have passed', () => {
  const kit = openCourse(kitRoot);
  const work = scratch();
  const judge = (id, verdict) => {
    writeFiles(work, { [`${id}.ts`]: '// mine' });
    const result = { id, verdict, score: 0 };
    recordVerdict(work, { result, sources: new Map([[`${id}.ts`, '// mine']]) });
  };
  const [first, added, third, ...rest] = kit.ids;
  judge(first, 'accepted');
  expect(currentExercise(kit, work)).toBe(added);
  judge(third, 'wrong-answer');
  expect(currentExercise(kit, work)).toBe(third);
  for (const id of [third, ...rest]) judge(id, 'accepted');
  expect(currentExercise(kit, work)).toBe(added);
});

describe('the progress file', () => {
  test('is rebuilt by judging when it is damaged', async () => {
    const work = scratch({ 'sums.ts': UNSIGNED_SUMS, 'secrets.ts': SECRETS, [FILE]: '{"vers' });
    await catchUp(course, work);
    expect(states(work)).toEqual(['failing', 'passed']);
    expect(read(work, `${FILE}.damaged`)).toBe('{"vers');
  });

  test.each(['', 'null', '[]', '\0\0', '{"version":1,"exercises":{"sums":{"hints":-1}}}'])(
    'is kept aside when it holds %j',
    (text) => {
      const work = scratch({ [FILE]: text });
      updateProgress(work, 'sums', { hints: 1 });
      expect(JSON.parse(read(work, FILE))).toEqual({
        version: 1,
        exercises: { sums: { hints: 1 } },
      });
      expect(read(work, `${FILE}.damaged`)).toBe(text);
    },
  );

  test('of a newer version is left as it is, and stops nothing', () => {
    const newer = '{"version":2,"exercises":[]}';
    const work = scratch({ [FILE]: newer });
    updateProgress(work, 'sums', { hints: 1 });
    expect(readProgress(work).exercises).toEqual({ sums: { hints: 1 } });
    expect(newerProgressWarning(work)).toMatch(/newer bwt-kit.*progress\.v1\.json/);
    expect(read(work, FILE)).toBe(newer);
  });

  test('keeps the fields and exercises that this kit does not know', () => {
    const stored = { version: 1, more: 1, exercises: { sums: { more: 2 }, other: { hints: 3 } } };
    const work = scratch({ [FILE]: JSON.stringify(stored) });
    updateProgress(work, 'sums', { hints: 1 });
    stored.exercises.sums.hints = 1;
    expect(readProgress(work)).toEqual(stored);
  });

  test('loses nothing to two writers', async () => {
    const work = scratch({
      'progress.cjs': await kitScript('judge/student/progress/progress.ts'),
      'writer.cjs': `const { updateProgress } = require('./progress.cjs');
        const fs = require('node:fs');
        fs.writeFileSync(process.argv[2], '');
        while (!fs.existsSync('a') || !fs.existsSync('b'));
        for (let i = 0; i < 100; i++) updateProgress('.', process.argv[2] + i, { hints: 1 });`,
    });
    const write = (name) => start(process.execPath, ['writer.cjs', name], { cwd: work }).done;
    await Promise.all([write('a'), write('b')]);
    expect(Object.keys(readProgress(work).exercises)).toHaveLength(200);
  });

  test('is written in spite of a lock that a killed run left', () => {
    const work = scratch();
    mkdirSync(join(work, `${FILE}.lock`), { recursive: true });
    utimesSync(join(work, `${FILE}.lock`), 1, 1);
    updateProgress(work, 'sums', { hints: 2 });
    expect(readProgress(work).exercises.sums.hints).toBe(2);
  });
});

test('a file that was just written is the current exercise, right or not', async () => {
  expect(await chooseExercise(course, scratch({ 'sums.ts': SUMS }))).toBe('sums');
});

test('hints come one more at a time, up to the last', () => {
  const work = scratch();
  const counts = [1, 2, 3, 4].map(() => revealHint(course, work, 'sums').shown.length);
  expect(counts).toEqual([1, 2, 3, 3]);
  expect(revealHint(course, work, 'secrets').shown).toEqual(['## A nudge\n\nFirst.']);
});

describe('a reset', () => {
  test('never replaces an earlier backup, and makes none of a starter', () => {
    const work = scratch();
    for (const code of ['// first', '// second'])
      resetExercise(course, writeFiles(work, { 'sums.ts': code }), 'sums');
    expect(resetExercise(course, work, 'sums')).not.toContain('kept');
    expect(read(work, 'sums.ts')).toBe(STARTER);
    expect([1, 2].map((n) => read(work, `.bwt-kit/backups/sums.${n}.ts`))).toEqual([
      '// first',
      '// second',
    ]);
  });

  test('keeps every spelling of the file, and leaves one', () => {
    const work = scratch({ 'Sums.js': '// js', 'sums.ts': '// ts' });
    expect(resetExercise(course, work, 'sums')).toMatch(/Sums\.1\.js and .*sums\.1\.ts$/);
    expect(states(work)[0]).toBe('new');
  });

  test('leaves the file alone if it cannot be backed up', () => {
    const work = scratch({ 'sums.ts': SUMS, '.bwt-kit/backups': 'a file in the way' });
    expect(() => resetExercise(course, work, 'sums')).toThrow();
    expect(read(work, 'sums.ts')).toBe(SUMS);
    rmSync(join(work, '.bwt-kit/backups'));
    expect(resetExercise(course, work, 'sums')).toContain('kept');
  });
});
