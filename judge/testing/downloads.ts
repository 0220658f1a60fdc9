// A class on the toy course, as each platform hands it over, and a way to see what `grade` makes of one.
import { join } from 'node:path';
import { afterEach } from 'vitest';
import { planGrading } from '../class/plan.js';
import { locate } from '../class/upload/locate.js';
import { namingOf } from '../class/upload/naming.js';
import { openUpload } from '../class/upload/upload.js';
import { openCourse } from '../host/course/course.js';
import { scratch } from './scratch.js';
import { toyCourse } from './toy-course.js';

export const course = openCourse(toyCourse());

const zips = [];
afterEach(() => {
  for (const zip of zips.splice(0)) zip.close();
});

/** An answer that can be told by its word. */
export const answer = (word) => `export const says = '${word}';`;

export const CANVAS_SHEET = `Student,ID,SIS User ID,SIS Login ID,Section,HW1 (71),HW2 (72),Final Score
,,,,,Manual Posting,,
    Points Possible,,,,,10,20,(read only)
"A, Student",11,007,a,S1,9,,90
"B, Student",12,008,b,S1,8,,80
"Ç, Student",13,009,c,S1,7,,70
`;

export const moodleSheet = (...rows) =>
  `Identifier,Full name,Status,Group,Grade,Maximum Grade,Last modified (grade)\n${rows
    .map(
      ([id, name, status = 'Submitted', group = '']) =>
        `Participant ${id},${name},${status},${group},,20.00,-\n`,
    )
    .join('')}`;

/** Plans the grading of `files.class`, with whichever of the other three files there are. */
export async function planOf(files, options = {}) {
  const root = scratch(files);
  const at = (name) => (name in files ? join(root, name) : undefined);
  const inputs = { roster: at('roster'), overrides: at('overrides'), assignment: at('assignment') };
  const all = { out: join(root, 'out'), ...inputs, ...options };
  return planGrading(course, at('class.zip') ?? join(root, 'class'), all, zips);
}

/** For each student: their name, their id, and the words of the code that would be judged. */
export async function whoGetsWhat({ students }) {
  const lines = [];
  for (const { name, id, attempts } of students) {
    const upload = await openUpload(
      attempts.at(-1)?.work ?? { paths: [] },
      scratch(),
      namingOf(course),
    );
    const { program, verdict } = await locate(upload, 'sums', course);
    const code = [...(program?.sources.values() ?? [])].join();
    const words = [...code.matchAll(/says = '(\w+)'/g)].map(([, word]) => word);
    lines.push(`${name}|${id}|${verdict ?? program.verdict ?? words.join('+')}`);
  }
  return lines;
}
