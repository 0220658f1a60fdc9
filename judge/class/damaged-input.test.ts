// Whatever is wrong with an instructor's files, `grade` names it or reads them. It never crashes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answer, CANVAS_SHEET, course, moodleSheet, planOf } from '../testing/downloads.js';
import { scratch } from '../testing/scratch.js';
import { zipOf } from '../testing/zip.js';
import { namingOf } from './upload/naming.js';
import { openUpload } from './upload/upload.js';

const METADATA = `submission_1:\n  :submitters:\n  - &a\n    :name: Student A\n    :sid: '007'\n  - *a\n  :created_at: 2026-10-01 10:00:00.0 Z\n`;
const RECEIPT = `Name: Student A (a)\nAssignment: HW2\nDate Submitted: Thursday, October 1, 2026 10:00:00 AM EDT\n\tOriginal filename: sums.ts\n\tFilename: HW2_a_attempt_2026-10-01-10-00-00_sums.ts\n`;
const ATTEMPT = 'HW2_a_attempt_2026-10-01-10-00-00';
const inner = zipOf({ 'hw/sums.ts': answer('a') });
const CLEAN = {
  'class.zip': zipOf(
    { 'astudent_11_1_hw.zip': inner, 'bstudent_12_2_sums-1.ts': answer('b') },
    { level: 0 },
  ),
  roster: CANVAS_SHEET,
  overrides: 'student,exercise,score,due,reason\n007,sums,"8,5",2026-10-03T12:00+02:00,Ill\n',
  assignment:
    '{"version":1,"title":"HW2","exercises":{"sums":1},"due":"2026-10-01T12:00Z","late":{"percentPerDay":5}}',
};

const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\t\n:-_[{*&09'))),
  ),
  { minLength: 1, maxLength: 4 },
);

/** Each edit cuts the rest off, drops a byte, adds one or changes one. */
function damaged(content, changes) {
  const bytes = [...Buffer.from(content)];
  for (const [place, kind, byte] of changes) {
    const [removed, ...added] = [[bytes.length], [1], [0, byte], [1, byte]][kind];
    bytes.splice(place % (bytes.length + 1), removed, ...added);
  }
  return Buffer.from(bytes);
}

test.each([
  ...Object.entries(CLEAN).map(([name, content]) => [
    name,
    content,
    (bytes) => ({ [name]: bytes }),
  ]),
  ["a student's zip", inner, (bytes) => ({ 'class.zip': zipOf({ 'a_11_1_hw.zip': bytes }) })],
  [
    "Moodle's sheet",
    moodleSheet([7, 'Student A', 'Submitted - 2 days 1 hour late']),
    (roster) => ({ roster, 'class.zip': zipOf({ 'Student A_7_assignsubmission_file/a': '' }) }),
  ],
  [
    "Gradescope's list",
    METADATA,
    (bytes) => ({ 'class.zip': zipOf({ 'submission_1/a': '', 'submission_metadata.yml': bytes }) }),
  ],
  [
    "Blackboard's receipt",
    RECEIPT,
    (bytes) => ({ 'class.zip': zipOf({ [`${ATTEMPT}_sums.ts`]: '', [`${ATTEMPT}.txt`]: bytes }) }),
  ],
])('damage to %s', async (_, content, filesWith) => {
  async function outcome(bytes) {
    const { students } = await planOf({ ...CLEAN, ...filesWith(bytes) });
    for (const { work } of students.flatMap(({ attempts }) => attempts))
      await openUpload(work, scratch(), namingOf(course));
    return 'read';
  }
  expect(await outcome(content)).toBe('read');
  const property = fc.asyncProperty(edits, async (changes) => {
    const said = await outcome(damaged(content, changes)).catch((error) => error.stack);
    expect(said).toMatch(/^(read$|UsageError|CourseError|Error: in the download)/);
  });
  await fc.assert(property, { seed: 14, numRuns: 40 });
});
