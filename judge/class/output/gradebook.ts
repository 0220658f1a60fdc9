// The two sheets: the kit's own gradebook, and the platform's with the marks filled in.
import { stringify } from 'csv-stringify/sync';
import { rounded } from '../../engine/course/assignment.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import type { ImportSheet } from '../sheets/import-sheet.js';
import { numberIn } from '../sheets/table.js';
import type { StudentRecord } from './records.js';
import { sentencesOf } from './report.js';

export type Row = (string | number | null)[];

/**
 * A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first.
 * Where its separator is the semicolon, a cell starts after each of those too.
 */
const inert = (text: string) => text.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
const textCell = (text: string) => inert(safeLine(text));

export function gradebookRow(record: StudentRecord): Row {
  const { student, id, exercises, maxScore } = record;
  const { scores, mark, raw, penalty, outOf, late } = record.marking;
  const blanks = exercises.flatMap(({ id }, i) => (scores[i] === null ? id : [])).join(', ');
  const total = rounded(scores.reduce((sum: number, score) => sum + (score ?? 0), 0));
  const notes = [
    ...sentencesOf(record),
    ...(blanks ? [`No mark for ${blanks}: judge error.`] : []),
  ];
  return [
    ...[textCell(student), ...scores, blanks ? null : total, maxScore, textCell(notes.join(' '))],
    ...[textCell(id), mark, outOf, raw, penalty, late],
  ];
}

const csvOf = (rows: Row[], bom: boolean) =>
  stringify(rows, { bom, record_delimiter: 'windows', quoted_match: /[;\n]/ });

/** Without the byte-order mark, Excel garbles accents. */
export function gradebookCsv(ids: string[], rows: Row[]): string {
  const marking = ['id', 'mark', 'mark out of', 'raw', 'penalty', 'late'];
  return csvOf([['student', ...ids, 'total', 'out of', 'notes', ...marking], ...rows], true);
}

/** What goes in a student's cell, and a note if that is not simply their mark. */
export function importCell(
  { rows, column, max, capsMarks }: ImportSheet,
  row: number,
  { marking: { mark, outOf, reasons }, handedIn }: StudentRecord,
): { cell: string; note?: string } {
  const present = rows[row][column];
  const isUnjudged = !handedIn && reasons.length === 0;
  if (/^EX$/i.test(present) || (isUnjudged && present !== '' && numberIn(present) !== 0))
    return {
      cell: present,
      note: `The platform has "${present}" for them, which import.csv keeps.`,
    };
  if (mark === null) return { cell: '' };
  const scaled = rounded((mark * (max ?? outOf)) / outOf);
  if (!capsMarks || !max || scaled <= max) return { cell: String(scaled) };
  return {
    cell: String(max),
    note: `The platform takes no mark over ${max}, so import.csv has that.`,
  };
}

/** `cells` are by row. The row of a student who has none, as in another shard, is left out. */
export function importCsv(sheet: ImportSheet, cells: Map<number, string>): string {
  const rows = sheet.rows.flatMap((row, i) => {
    if (cells.has(i)) return [row.with(sheet.column, cells.get(i) ?? '')];
    return sheet.describing.includes(i) ? [row] : [];
  });
  // A lone dash or a signed number is the platform's own, and no formula.
  const cellOf = (cell: string) => (/^[-+][\d.,]*$/.test(cell) ? cell : inert(cell));
  return csvOf(
    [sheet.header, ...rows].map((row) => row.map(cellOf)),
    false,
  );
}
