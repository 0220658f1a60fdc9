// The class list: a platform's own sheet, or any table with names or ids.
import { UsageError } from '../../engine/errors.js';
import { PLATFORMS } from '../platforms/all.js';
import {
  type Columns,
  columnNamed,
  columnsNamed,
  type Platform,
  type When,
  type Who,
} from '../platforms/platform.js';
import { bestTable, checkWidths, readTables, type Table } from './table.js';

/** A column that the instructor may add to any sheet, to say whose a submission is. */
export const DOWNLOAD_ID = 'Download ID';

export interface Enrolled extends Who {
  downloadIds: string[];
  group: string;
  when?: When;
  /** Its place in the table's rows. */
  row: number;
}

export interface Roster {
  file: string;
  /** Undefined if the sheet is no platform's own. */
  platform?: Platform;
  table: Table;
  columns: Columns;
  people: Enrolled[];
}

const IDS = [
  ...['ID', 'Student ID', 'SID', 'Student number', 'ID number', 'User ID', 'SIS User ID'],
  ...['OrgDefinedId', 'Username', 'Login', 'SIS Login ID', 'NetID', 'GitHub', 'GitHub username'],
  ...['Email', 'Email address'],
];

function plainColumns(header: string[]): Columns {
  const whole = columnsNamed(header, 'Full name', 'Student name', 'Name', 'Student').slice(0, 1);
  const parts = columnsNamed(header, 'First name', 'Given name', 'Last name', 'Surname');
  const names = parts.length > 1 || whole.length === 0 ? parts : whole;
  const group = columnNamed(header, 'Group', 'Group name', 'Team');
  return { ids: columnsNamed(header, ...IDS), aliases: [], names, group, marks: [] };
}

function recognise(file: string): Omit<Roster, 'file' | 'people'> {
  const tables = readTables(file, '--roster');
  for (const table of tables) {
    for (const platform of PLATFORMS) {
      const columns = platform.sheet?.columns(table.header, table.rows);
      if (columns) return { platform, table, columns };
    }
  }
  const table = bestTable(tables, (header) => {
    const { ids, names } = plainColumns(header);
    return ids.length + names.length;
  });
  if (table) return { table, columns: plainColumns(table.header) };
  throw new UsageError(
    `${file} has no row of headings that says who the students are. Give the platform's own sheet, or a table with a column "id" or "name".`,
  );
}

export function readRoster(file: string): Roster {
  const { platform, table, columns } = recognise(file);
  checkWidths(table, file);
  const { idIn = (cell: string) => cell, lateness } = platform?.sheet ?? {};
  const downloadId = columnNamed(table.header, DOWNLOAD_ID);
  const lineOf = new Map<string, number>();
  const people = table.rows.flatMap((cells, row): Enrolled[] => {
    const filled = (places: number[]) => places.map((i) => cells[i]).filter(Boolean);
    const [main, aliases] = [filled(columns.ids), filled(columns.aliases)];
    const ids = [...main.map(idIn).filter(Boolean), ...aliases];
    const name = filled(columns.names).join(' ');
    // A platform's sheet has rows that describe the columns.
    if (ids.length === 0 && (platform || !name)) return [];
    const at = `${file}, line ${table.lines[row]}`;
    if (/^\d([.,]\d+)?E\+\d+$/i.test(ids[0])) {
      throw new UsageError(
        `${at}: a spreadsheet has rounded an id to ${ids[0]}. Export the sheet again, and do not save over it.`,
      );
    }
    const key = ids[0] ?? name;
    if (lineOf.has(key))
      throw new UsageError(
        `${at}: "${key}" is on line ${lineOf.get(key)} too. Keep one row for each student, each with its own id.`,
      );
    lineOf.set(key, table.lines[row]);
    const downloadIds = cells[downloadId]?.split(/[\s,;]+/).filter(Boolean) ?? [];
    const when = lateness?.(cells[columns.status ?? -1] ?? '');
    const group = cells[columns.group] ?? '';
    return [
      { name: name || main[0] || key, ids: [...ids, ...main], downloadIds, group, when, row },
    ];
  });
  if (people.length === 0) throw new UsageError(`${file} has headings, but lists no student.`);
  return { file, platform, table, columns, people };
}
