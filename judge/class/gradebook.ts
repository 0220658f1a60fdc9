import { stringify } from 'csv-stringify/sync';
import { safeLine } from '../views/terminal/safe-text.js';
import type { StudentRecord } from './records.js';

export type Row = (string | number)[];

/**
 * A spreadsheet runs a cell that starts with one of these signs, unless an apostrophe comes first.
 * Where its separator is the semicolon, a cell starts after each of those too.
 */
const textCell = (text: string) => safeLine(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

export function gradebookRow({ student, notes, exercises, score, maxScore }: StudentRecord): Row {
  const unjudged = exercises.filter(({ verdict }) => verdict === 'judge-error');
  const blanks = unjudged.map(({ id }) => id).join(', ');
  return [
    textCell(student),
    ...exercises.map((mark) => (unjudged.includes(mark) ? '' : mark.score)),
    blanks ? '' : score,
    maxScore,
    textCell([...notes, ...(blanks ? [`No mark for ${blanks}: judge error.`] : [])].join(' ')),
  ];
}

/** Without the byte-order mark, Excel garbles accents. */
export function gradebookCsv(ids: string[], rows: Row[]): string {
  const header = ['student', ...ids, 'total', 'out of', 'notes'];
  return stringify([header, ...rows], {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /;/,
  });
}
