// The roster, cut down to the columns that say who is who and the one that takes these marks.
import * as v from 'valibot';
import { UsageError } from '../../engine/errors.js';
import { type Columns, columnNamed, columnsNamed, MARKS } from '../platforms/platform.js';
import { squashed } from './directory.js';
import { DOWNLOAD_ID, type Roster } from './roster.js';
import { numberIn } from './table.js';

export const ImportSheet = v.object({
  header: v.array(v.string()),
  rows: v.array(v.array(v.string())),
  /** The rows that describe the columns, and are nobody's. */
  describing: v.array(v.number()),
  column: v.number(),
  /** What that column is out of. */
  max: v.optional(v.number()),
  capsMarks: v.optional(v.boolean()),
});
export type ImportSheet = v.InferOutput<typeof ImportSheet>;

function markColumn({ file, table, columns: { marks } }: Roster, titles: string[]) {
  const named = (same: (a: string, b: string) => boolean) =>
    titles.map((wanted) =>
      marks.filter(
        ({ title, column }) => same(title, wanted) || same(table.header[column], wanted),
      ),
    );
  const fitting = [...named((a, b) => a === b), ...named((a, b) => squashed(a) === squashed(b))];
  const [mark, rival] = fitting.find(({ length }) => length > 0) ?? marks;
  if (!rival) return mark;
  throw new UsageError(
    `It is not clear which column of ${file} takes these marks. Give --assignment a file whose "title" is one of: ${marks.map(({ column }) => `"${table.header[column]}"`).join(', ')}.`,
  );
}

/** Other marks are left out, since the platform may have later ones than this sheet has. */
function keptColumns({ platform, table: { header } }: Roster, mark: number): number[] {
  const { headings = [], isForOneAssignment } = platform?.sheet ?? {};
  if (platform && !isForOneAssignment)
    return headings.flatMap((each) => (each === MARKS ? mark : columnsNamed(header, each)));
  return [...header.keys()].filter((i) => header[i] && i !== columnNamed(header, DOWNLOAD_ID));
}

/** `titles` are what the assignment may be called. There is no sheet if no column can take marks. */
export function importSheetOf(
  roster: Roster,
  titles: string[],
): { sheet?: ImportSheet; warnings: string[] } {
  const { file, platform, table } = roster;
  let { header } = table;
  let mark: Columns['marks'][number] | undefined = markColumn(roster, titles);
  if (!platform) {
    const title = titles[0] ?? 'mark';
    if (columnNamed(header, title) < 0) header = [...header, title];
    mark = { column: columnNamed(header, title), title };
  }
  if (!mark) {
    return {
      warnings: [
        `${file} has no column that takes points, so there is no import.csv. Export it again, with this assignment.`,
      ],
    };
  }
  const kept = keptColumns({ ...roster, table: { ...table, header } }, mark.column);
  const spelt = (i: number) =>
    platform?.sheet?.headings.find((each) => columnNamed([header[i]], each) === 0) ?? header[i];
  const sheet = {
    header: kept.map(spelt),
    rows: table.rows.map((row) => kept.map((i) => row[i] ?? '')),
    describing: [...table.rows.keys()].filter((i) =>
      platform?.sheet?.describesColumns?.(table.rows[i]),
    ),
    column: kept.indexOf(mark.column),
    max: numberIn(mark.max) || undefined,
    capsMarks: platform?.sheet?.capsMarks,
  };
  const names = [mark.title, header[mark.column]].map(squashed);
  const isOther =
    mark.title && titles.length > 0 && !titles.some((each) => names.includes(squashed(each)));
  if (
    isOther &&
    sheet.rows.some((row, i) => !sheet.describing.includes(i) && numberIn(row[sheet.column]))
  ) {
    throw new UsageError(
      `The assignment is called "${titles[0]}", but ${file} has only "${mark.title}", which holds marks already. Export the sheet with this assignment, or change the "title".`,
    );
  }
  const warning = `The assignment is called "${titles[0]}", but import.csv fills the only column of marks in ${file}, "${mark.title}". Check that before you upload it.`;
  const unscaled = `${file} does not say what its column is out of, so import.csv has the marks as they are.`;
  return {
    sheet,
    warnings: [isOther && warning, platform && !sheet.max && unscaled].flatMap(
      (each) => each || [],
    ),
  };
}
