// The instructor's own scores and extensions. The kit only ever reads this file.
import { type Assignment, DEFAULT_POINTS } from '../../engine/course/assignment.js';
import { parseInstant } from '../../engine/course/instant.js';
import { MAX_SCORE } from '../../engine/course/spec.js';
import { messageOf, UsageError } from '../../engine/errors.js';
import { nearest } from '../../engine/suggest.js';
import { type Course, resolveId } from '../../host/course/course.js';
import { columnNamed, columnsNamed, type Who } from '../platforms/platform.js';
import { directoryOf } from './directory.js';
import { labelOf } from './match.js';
import { bestTable, checkWidths, numberIn, readTables, type Table } from './table.js';

const CHANGES = ['score', 'due', 'submitted'] as const;
const HEADINGS = ['student', 'exercise', ...CHANGES, 'reason'];

export interface Override {
  /** Without one, it is about the whole assignment. */
  exercise?: string;
  /** Out of the exercise's own points, or else the final mark. */
  score?: number;
  due?: string;
  /** When the work came in, where the download does not say. */
  submitted?: string;
  reason: string;
}

function overridesTable(file: string): Table {
  const tables = readTables(file, '--overrides');
  const table = bestTable(tables, (header) => columnsNamed(header, ...HEADINGS).length);
  if (!table || columnNamed(table.header, 'student') < 0) {
    throw new UsageError(
      `${file} has no column "student". Its headings should be: student, exercise, score, due, reason.`,
    );
  }
  const known = columnsNamed(table.header, ...HEADINGS);
  for (const [i, heading] of table.header.entries()) {
    // A column for one's own use is fine, but a misspelt one would be passed over in silence.
    const meant = !known.includes(i) && heading && nearest(heading, HEADINGS);
    if (meant)
      throw new UsageError(`${file} has a column "${heading}". Keep one, called "${meant}".`);
  }
  checkWidths(table, file);
  return table;
}

function overrideIn(cell: (name: string) => string, course: Course, assignment: Assignment) {
  const exercise = cell('exercise') ? resolveId(course, cell('exercise')) : undefined;
  const score = numberIn(cell('score'));
  const most = exercise ? MAX_SCORE : (assignment.points ?? DEFAULT_POINTS);
  const mayExceed = !exercise && assignment.stretch === 'bonus';
  if (cell('score') && (score === undefined || (score > most && !mayExceed)))
    throw new Error(`The score is "${cell('score')}". Give a number from 0 to ${most}.`);
  const [due, submitted] = ['due', 'submitted'].map((name) => {
    if (!cell(name) || parseInstant(cell(name)) !== undefined) return cell(name) || undefined;
    throw new Error(
      `"${cell(name)}" is not a date and time with its offset from UTC. Write it as in 2027-02-01T23:59:00-05:00.`,
    );
  });
  if (CHANGES.every((name) => !cell(name)))
    throw new Error('It has neither a score nor a due time.');
  return { exercise, score, due, submitted, reason: cell('reason') };
}

export function readOverrides<T extends Who>(
  file: string,
  students: T[],
  course: Course,
  assignment: Assignment,
): Map<T, Override[]> {
  const { header, rows, lines } = overridesTable(file);
  const { byId, byName } = directoryOf(students);
  const all = new Map<T, Override[]>();

  function add(row: string[]): void {
    const cell = (name: string) => row[columnNamed(header, name)] ?? '';
    const typed = cell('student');
    const exact = students.filter(({ name }) => name === typed);
    const [student, twin] = [byId(typed), exact].find(({ length }) => length > 0) ?? byName(typed);
    if (!student)
      throw new Error(
        `There is no student "${typed}". Give an id or a name as the gradebook has it.`,
      );
    if (twin)
      throw new Error(`"${typed}" could be ${labelOf(student)} or ${labelOf(twin)}. Give the id.`);
    const override = overrideIn(cell, course, assignment);
    const earlier = all.get(student) ?? [];
    const twice = CHANGES.find((name) =>
      earlier.some(
        (each) => each.exercise === override.exercise && each[name] !== undefined && cell(name),
      ),
    );
    if (twice)
      throw new Error(`An earlier line sets the same \`${twice}\` for ${typed}. Keep one.`);
    all.set(student, [...earlier, override]);
  }

  for (const [i, row] of rows.entries()) {
    try {
      add(row);
    } catch (error) {
      throw new UsageError(`${file}, line ${lines[i]}: ${messageOf(error)}`);
    }
  }
  return all;
}
