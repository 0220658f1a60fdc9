// A table as people save one: any delimiter, any encoding, and perhaps a title above the header.
import { parse } from 'csv-parse/sync';
import { messageOf, UsageError } from '../../engine/errors.js';
import { readSavedText } from '../../host/files/saved-text.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_ROWS = 20;

export interface Table {
  header: string[];
  /** Trimmed, as long as the header, and none empty. */
  rows: string[][];
  /** The line of the file at which each row ends. */
  lines: number[];
}

/** Excel keeps leading zeros behind an apostrophe, or in a formula such as ="007". */
const plainCell = (cell: string) =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^'(\d+)$/, '$1$2')
    .normalize('NFC');

function rowsOf(text: string, delimiter: string) {
  const found: { cells: string[]; line: number }[] = [];
  const read = (trim: boolean) =>
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim,
      on_record(record: string[], { lines }) {
        const cells = record.map(plainCell);
        if (cells.some(Boolean)) found.push({ cells, line: lines });
        return null;
      },
    });
  try {
    // Trimming allows a space before an opening quote, but then no text after a closing one.
    read(true);
  } catch {
    found.length = 0;
    read(false);
  }
  return found;
}

/** Each way to read the file: with every delimiter, and with each early row as the header. */
export function readTables(file: string, option: string): Table[] {
  const text = readSavedText(file, option).replace(/\r+\n?/g, '\n');
  const [firstLines] = /(.*\n?){0,40}/.exec(text) ?? [''];
  const used = DELIMITERS.filter((each) => firstLines.includes(each));
  const errors: unknown[] = [];
  const tables = (used.length > 0 ? used : [',']).flatMap((delimiter) => {
    try {
      const all = rowsOf(text, delimiter);
      return all.slice(0, MAX_TITLE_ROWS).map(({ cells: header }, i) => {
        const below = all.slice(i + 1).filter(({ cells }) => cells.join() !== header.join());
        const rows = below.map(({ cells }) =>
          cells.length < header.length ? header.map((_, column) => cells[column] ?? '') : cells,
        );
        return { header, rows, lines: below.map(({ line }) => line) };
      });
    } catch (error) {
      errors.push(error);
      return [];
    }
  });
  if (errors.length > 0 && tables.every(({ header }) => header.length < 2))
    throw new UsageError(`${file} cannot be read as CSV (${messageOf(errors[0])}).`);
  if (tables.length === 0)
    throw new UsageError(`${file} is empty. Check the path after ${option}.`);
  return tables;
}

/** The first of the tables that fit best, unless none fits at all. */
export function bestTable(tables: Table[], fitOf: (header: string[]) => number): Table | undefined {
  const fits = tables.map(({ header }) => fitOf(header));
  return Math.max(...fits) > 0 ? tables[fits.indexOf(Math.max(...fits))] : undefined;
}

/** A cell too many moves the others, so that a name could be read as an id. */
export function checkWidths({ header, rows, lines }: Table, file: string): void {
  const width = header.findLastIndex(Boolean) + 1;
  const wide = rows.findIndex((row) => row.slice(width).some(Boolean));
  if (wide < 0) return;
  throw new UsageError(
    `${file}, line ${lines[wide]}: there are more cells than headings. Put quotes around a cell that holds a comma.`,
  );
}

/** A number with a decimal point or a decimal comma. */
export function numberIn(cell = ''): number | undefined {
  const text = cell.normalize('NFKC').replace(',', '.');
  return /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/i.test(text) ? Number(text) : undefined;
}
