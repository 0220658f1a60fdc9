import { describe, expect, test } from 'vitest';
import { answer, CANVAS_SHEET, moodleSheet, planOf, whoGetsWhat } from '../testing/downloads.js';
import { zipOf } from '../testing/zip.js';
import { stemsOf } from './file-names.js';

const assignment = JSON.stringify({ version: 1, title: 'HW2', exercises: { sums: 1 } });
const planned = (files, roster) => planOf({ 'class.zip': zipOf(files), roster, assignment });
const matched = async (files, roster) => whoGetsWhat(await planned(files, roster));
const moodle = (prefix, word) => ({ [`${prefix}_assignsubmission_file/sums.ts`]: answer(word) });
const brightspace = (id, name, word) => ({
  [`${id}-9 - ${name} - Oct 1, 2026 900 AM/sums.ts`]: answer(word),
});
const brightspaceSheet = (...rows) =>
  `Username,Last Name,First Name,HW2 Points Grade,End-of-Line Indicator,Download ID\n${rows.join('\n')}`;

test('work is matched by id, and neither the absent nor the unlisted are dropped', async () => {
  const files = { 'astudent_12_1_sums.ts': answer('b'), 'astudent_99_2_sums.ts': answer('x') };
  const plan = await planned(files, CANVAS_SHEET);
  expect(await whoGetsWhat(plan)).toEqual([
    'A, Student|11|missing',
    'astudent|99|x',
    'B, Student|12|b',
    'Ç, Student|13|missing',
  ]);
  expect(plan.students.map(({ notes }) => notes.join())).toEqual([
    '',
    expect.stringContaining('not on the roster'),
    expect.stringContaining('only its id fits'),
    '',
  ]);
});

test('two students of one name keep their own work and their own files', async () => {
  const sheet = moodleSheet([1, 'Student A'], [2, 'Student A']);
  const plan = await planned(
    { ...moodle('Student A_1', 'a'), ...moodle('Student A_2', 'b') },
    sheet,
  );
  expect((await whoGetsWhat(plan)).sort()).toEqual(['Student A|1|a', 'Student A|2|b']);
  expect(new Set(plan.students.map(({ stem }) => stem)).size).toBe(2);
});

test("a group's work goes to its members, and not to the student who has its number", async () => {
  const sheet = moodleSheet(
    [1, 'Student A', 'x', 'Red'],
    [2, 'Student B', 'x', 'Red'],
    [3, 'Student C', 'x', 'Blue'],
  );
  expect(await matched(moodle('Red_3', 'red'), sheet)).toEqual([
    'Student A|1|red',
    'Student B|2|red',
    'Student C|3|missing',
  ]);
});

test("another system's numbers are not taken for the platform's", async () => {
  const files = { ...moodle('Student A_2', 'a'), ...moodle('Student B_1', 'b') };
  expect(await matched(files, 'id,name\n1,"A, Student"\n2,"B, Student"')).toEqual([
    'A, Student|1|a',
    'B, Student|2|b',
  ]);
});

test('a folder may be named by an id, a login or a name', async () => {
  const files = {
    '7/sums.ts': answer('a'),
    'B/sums.ts': answer('b'),
    'student_c/sums.ts': answer('c'),
  };
  expect(await matched(files, CANVAS_SHEET)).toEqual([
    'A, Student|11|a',
    'B, Student|12|b',
    'Ç, Student|13|c',
  ]);
});

describe('where only names can be matched', () => {
  const twins = { ...brightspace(1, 'Student A', 'a'), ...brightspace(2, 'Student A', 'b') };
  const entry = (n) =>
    `submission_${n}:\n  :submitters:\n  - :name: Student A\n    :sid: s${n}\n  :created_at: 2026-10-0${n} 10:00:00 Z\n`;
  const listed = { 'submission_1/a': '', 'submission_metadata.yml': entry(1) + entry(2) };

  test.each([
    ['the roster', brightspace(1, 'Student A', 'a'), ['#x,A,Student,,#', '#y,A,Student,,#']],
    ['the download', twins, ['#x,A,Student,,#']],
    ["Gradescope's list", listed, ['#x,A,Student,,#']],
  ])('two equal ones in %s are an error', async (_, files, rows) => {
    await expect(planned(files, brightspaceSheet(...rows))).rejects.toThrow(
      /Student A.*Download ID/,
    );
  });

  test('the instructor can say who is who', async () => {
    const sheet = brightspaceSheet('#x,A,Student,,#,2', '#y,A,Student,,#,1');
    expect((await matched(twins, sheet)).sort()).toEqual(['Student A|x|b', 'Student A|y|a']);
  });
});

test("another assignment's worksheet is refused", async () => {
  const plan = planned(moodle('Student A_1', 'a'), moodleSheet([5, 'Student A']));
  await expect(plan).rejects.toThrow(/Nobody in the download is on the roster/);
});

test('output names differ, and are allowed, on any file system', () => {
  const names = [
    'ab',
    'AB',
    'a:b',
    'a?b',
    'nul',
    'COM¹',
    '-x',
    '..',
    '',
    `${'é'.repeat(99)}1`,
    `${'é'.repeat(99)}2`,
  ];
  const stems = stemsOf(names.map((name) => ({ name, key: name })));
  expect(new Set(stems.map((stem) => stem.toLowerCase())).size).toBe(names.length);
  for (const stem of stems) expect(stem).toMatch(/^(?!nul|COM|[-.])[^:?]{1,60}$/);
});

test("a folder that is called by a student's id is not that of a group of the same name", async () => {
  const files = { '1/sums.ts': answer('a'), 'red/sums.ts': answer('red') };
  const roster = 'id,name,group\n1,Student A,2\n2,Student B,1\n3,Student C,Red';
  expect(await matched(files, roster)).toEqual([
    'Student A|1|a',
    'Student B|2|missing',
    'Student C|3|red',
  ]);
});
