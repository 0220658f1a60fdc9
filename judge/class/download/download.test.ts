import { describe, expect, test } from 'vitest';
import { answer, planOf, whoGetsWhat } from '../../testing/downloads.js';
import { zipOf } from '../../testing/zip.js';

const [A, B, OLD] = ['a', 'b', 'old'].map(answer);
const zipped = (code) => zipOf({ 'hw/sums.ts': code });
const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${folder}/${name}`, bytes]));
const submitted = (number, day, ...who) =>
  `submission_${number}:\n  :submitters:\n${who.map((x) => `  - :name: Student ${x}\n    :sid: 00${x}\n`).join('')}  :created_at: 2026-10-0${day} 10:00:00.000000000 Z\n  :history: []\n`;

const DOWNLOADS = {
  Canvas: [
    {
      'astudent_11_5_sums-2.ts': A,
      'astudent_11_text.html': '',
      'o_b-ü_LATE_12_6_hw_1_2.zip': zipped(B),
    },
    ['astudent|11|a', 'o_b-ü|12|b'],
  ],
  Moodle: [
    {
      'Student A_1_assignsubmission_file/sums (1).ts': A,
      'Student A_1_assignsubmission_onlinetext/onlinetext.html': '',
      'Student B_2_assignsubmission_file_/hw.zip': zipped(B),
      'Student C_3_assignsubmission_file_sums.ts': A,
    },
    ['Student A|1|a', 'Student B|2|b', 'Student C|3|a'],
  ],
  Blackboard: [
    {
      'HW_2_a_x_attempt_2026-10-02-09-00-00_sums.ts': A,
      'HW_2_a_x_attempt_2026-10-02-09-00-00.txt': 'Name: Student A (a_x)\n',
      'HW_2_a_x_attempt_2026-09-30-23-00-00_sums.ts': OLD,
      'HW_2_b_attempt_2026-10-01-09-00-00_hw.zip': zipped(B),
    },
    ['b|b|b', 'Student A|a_x|a'],
  ],
  Brightspace: [
    {
      '1-9 - Student A - Oct 10, 2026 1230 PM/sums.ts': A,
      '1-9 - Student A - Oct 10, 2026 1245 AM/sums.ts': OLD,
      '1-9 - Student A - Sep 9, 2026 900 PM/sums.ts': OLD,
      '2-9 - Student B-C - 1 October 2026 915 AM - a - b.zip': zipped(B),
      '2-9 - Student B-C - 2026-09-30 2315 - sums.ts': OLD,
      'index.html': '',
    },
    ['Student A|1|a', 'Student B-C|2|b'],
  ],
  Gradescope: [
    {
      'submission_7/work/sums.ts': A,
      'submission_8/sums.ts': B,
      'submission_metadata.yml': `---\n${submitted(7, 2, 'A', 'C')}${submitted(8, 1, 'B', 'C')}`,
    },
    ['Student A|00A|a', 'Student B|00B|b', 'Student C|00C|a'],
  ],
};

describe.each(Object.entries(DOWNLOADS))('a download from %s', (title, [work, expected]) => {
  const files = { ...work, 'stray.pdf': '' };
  test.each([
    ['as it is', { 'class.zip': zipOf(files) }],
    ['in a folder', { 'class/all.zip': zipOf(files) }],
    ['unpacked', below('class', files)],
    ['unpacked and zipped again', { 'class.zip': zipOf(below('export', files)) }],
    ['in another zip', { 'class.zip': zipOf({ 'all.zip': zipOf(files) }) }],
  ])('is read %s', async (_, given) => {
    const plan = await planOf(given);
    expect(await whoGetsWhat(plan)).toEqual(expected);
    expect(plan.facts.layout).toContain(`${title}, with ${expected.length} students`);
    expect(plan.facts.unused).toEqual(['stray.pdf']);
  });
});

describe('with a folder or zip for each student', () => {
  const work = { 'a/sums.ts': A, 'b.zip': zipped(B) };
  test.each([
    ['a folder', below('class', work), ['a||a', 'b||b']],
    ['a zip', { 'class.zip': zipOf(below('hw', work)) }, ['a||a', 'b||b']],
    ['a folder that holds that zip', { 'class/all.zip': zipOf(work) }, ['a||a', 'b||b']],
    [
      'a class of one zip',
      { 'class/b.zip': zipOf({ 'x/sums.ts': B, 'y/secrets.ts': '' }) },
      ['b||b'],
    ],
    [
      "one name like Canvas's",
      below('class', { ...work, 'c_1_2_x.zip': zipped(A) }),
      ['a||a', 'b||b', 'c_1_2_x||a'],
    ],
    ["names like Gradescope's", { 'class/submission_1/sums.ts': A }, ['submission_1||a']],
  ])('%s is read', async (_, files, expected) => {
    expect(await whoGetsWhat(await planOf(files))).toEqual(expected);
  });

  test('students are in alphabetical order, and what systems leave is passed over', async () => {
    const names = [
      'zed/a',
      'E\u0301.zip',
      'b.c.ZIP',
      'b.c/a',
      'f.tar.gz',
      'notes.txt',
      '__MACOSX/a',
      '._x.zip',
      '.git/a',
      'Thumbs.db',
    ];
    const { students, facts } = await planOf(
      Object.fromEntries(names.map((name) => [`class/${name}`, ''])),
    );
    expect(
      students.map(({ name, attempts }) => `${name} ${attempts[0].work.paths.length}`),
    ).toEqual(['b.c 2', 'É 1', 'f 1', 'zed 1']);
    expect(facts.unused).toEqual(['notes.txt']);
  });
});

test.each([
  ['the later upload', { '9_sums.ts': A, '8_sums-1.ts': OLD }, 'a'],
  ['one with a random id', { '9_sums-0f8fad5b-d9cb-469f-a165-708677289501.ts': A }, 'a'],
  ['the later zip', { '8_hw.zip': zipped(OLD), '9_hw-1.zip': zipped(A) }, 'a'],
  [
    'an earlier zip, if it alone has the exercise',
    { '8_part-1.zip': zipped(A), '9_part-2.zip': zipOf({ x: '' }) },
    'a',
  ],
  [
    "the exact name, in the student's own zip",
    { '8_hw.zip': zipOf({ 'sums.ts': A, 'sums-2.ts': OLD }) },
    'a',
  ],
  [
    'the latest copy of each imported file',
    {
      '1_sums-1.ts': `${A} import './part.js'; import './step-2.js';`,
      '2_part-1.ts': OLD,
      '3_part (1)-1.ts': B,
      '4_step-2-1.ts': '',
    },
    'a+b',
  ],
])('of renamed files, %s counts', async (_, files, words) => {
  const named = Object.entries(files).map(([name, bytes]) => [`a_1_${name}`, bytes]);
  const plan = await planOf({ 'class.zip': zipOf(Object.fromEntries(named)) });
  expect(await whoGetsWhat(plan)).toEqual([`a|1|${words}`]);
});

const [[canvas], [moodle]] = [DOWNLOADS.Canvas, DOWNLOADS.Moodle];
const withHeader = (change) => {
  const bytes = zipOf(Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`${i}/x`, ''])));
  for (let at = 0; at < bytes.length; at++)
    if (bytes.indexOf('PK\x01\x02', at) === at) change(bytes, at);
  return bytes;
};
test.each([
  [/mixes two layouts/, { 'class.zip': zipOf({ ...canvas, ...moodle }) }],
  [/whole download from Canvas/, { 'class/1.zip': zipOf(canvas), 'class/2.zip': zipOf(canvas) }],
  [/looks like one submission/, { 'class/sums.ts': A, 'class/a/b': '' }],
  [/looks like one submission/, { 'class.zip': zipOf({ 'sums.ts': A }) }],
  [/has no students/, { 'class/.hidden': '' }],
  [/cannot be read as a zip/, { 'class.zip': zipOf(canvas).subarray(0, 200) }],
  [/holds only all.zip, which was refused/, { 'class/all.zip': zipOf(canvas).subarray(0, 200) }],
  [/over 20 GB/, { 'class.zip': withHeader((bytes, at) => bytes.writeUInt32LE(4e9, at + 24)) }],
  [/as Moodle names/, { 'class.zip': zipOf(canvas) }, { platform: 'Moodle' }],
  [/no platform "x"/, { 'class.zip': zipOf(canvas) }, { platform: 'x' }],
  [
    /not clear which is the latest/,
    { 'class.zip': zipOf({ '1-9 - A - 1 Xyz 2026 900/a': '', '1-9 - A - 2 Xyz 2026 900/a': '' }) },
  ],
])('it stops with %s', async (message, files, options = {}) => {
  await expect(planOf(files, options)).rejects.toThrow(message);
});

test("damage to the platform's zip is not the student's", async () => {
  const bytes = zipOf({ 'a_1_2_sums.ts': A }, { level: 0 });
  bytes.write('x', bytes.indexOf('says'));
  await expect(whoGetsWhat(await planOf({ 'class.zip': bytes }))).rejects.toThrow(
    /in the download.*damaged/,
  );
});
