// From Moodle's source: mod/assign/classes/downloader.php, gradingtable.php and feedback/.
import { parseDuration } from './dates.js';
import { type Columns, columnNamed, columnsNamed, type Platform } from './platform.js';

/** The default group has no id. */
const NAME = /^(?<prefix>(?<name>.*?)(?:_(?<id>\d+))?)_assignsubmission_[a-z0-9]+(?<rest>_.*)?$/s;
const PARTICIPANT = /^([^\d,;\t]*\p{L}[^\d,;\t]*)\d+$/u;
const EARLY = /early|früh|vorzeitig|antes|avance|anticip|vroeg|adiant|tidig/i;
const HEADINGS = [
  ...['Identifier', 'Full name', 'Email address', 'Status', 'Group', 'Grade', 'Maximum Grade'],
  ...['Last modified (submission)', 'Last modified (grade)', 'Feedback comments'],
];
const GROUP = ['Group', 'Gruppe', 'Groupe', 'Grupo', 'Gruppo', 'Groep', 'Grupp', 'Grupa', 'Ryhmä'];
const STATUS = ['Status', 'Statut', 'Estado', 'Estatus', 'Stato', 'Estat', 'Stav', 'Tila', 'Durum'];

/** Headings are in the site's language, so columns are also known by their place and their cells. */
function columns(header: string[], table: string[][]): Columns | undefined {
  // Someone may have added a row of totals.
  const id = header.findIndex(
    (_, i) => 2 * table.filter((row) => PARTICIPANT.test(row[i])).length > table.length,
  );
  const rows = table.filter((row) => PARTICIPANT.test(row[id] ?? ''));
  const all = (column: number, pattern: RegExp) => rows.every((row) => pattern.test(row[column]));
  const isSame = (column: number) => rows.every((row) => row[column] === rows[0][column]);
  const modified = header.filter((heading) => /[(（].+[)）]$/.test(heading));
  // The grade is followed by its maximum, which is the same number with decimals in every row.
  const max = [
    ...columnsNamed(header, 'Maximum Grade'),
    header.findLastIndex((_, i) => i > id + 1 && all(i, /^\d+([.,]\d+)?$/) && isSame(i)),
  ][0];
  const grade = [...columnsNamed(header, 'Grade'), max - 1][0];
  const isEnglish = columnsNamed(header, 'Identifier', 'Grade').length === 2;
  const isTranslated = modified.length > 0 && max > 0 && !PARTICIPANT.test(header[id] ?? '');
  if (id < 0 || !(isEnglish || isTranslated)) return undefined;

  const between = header.map((_, i) => i).slice(id + 1, grade);
  const group = columnNamed(header, ...GROUP);
  const status = [...columnsNamed(header, ...STATUS), between.findLast((i) => i !== group)][0];
  // With blind marking there is no name, and the status comes straight after the id.
  const personal = between.filter((i) => i < (status ?? 0));
  const named = columnsNamed(header, 'Full name');
  const names = named.length > 0 ? named : personal.slice(0, 1);
  return {
    ids: [id],
    aliases: personal.filter((i) => !names.includes(i)),
    names,
    group,
    status,
    marks: [{ column: grade, title: '', max: rows[0][max] }],
  };
}

export const moodle: Platform = {
  name: 'moodle',
  title: 'Moodle',
  namesFeedback: true,
  claim(text, isFolder) {
    const { prefix, name, id, rest = '' } = NAME.exec(text)?.groups ?? {};
    if (prefix === undefined) return undefined;
    const folder = `${prefix}_assignsubmission_file`;
    return {
      owner: prefix,
      members: [{ name, ids: id ? [id] : [] }],
      file: rest.slice(1) || (isFolder ? undefined : text),
      feedback: isFolder
        ? `${folder}${rest === '_' ? '_' : ''}/feedback.txt`
        : `${folder}_feedback.txt`,
    };
  },
  sheet: {
    columns,
    headings: HEADINGS.filter((heading) => heading !== 'Maximum Grade'),
    isForOneAssignment: true,
    capsMarks: true,
    idIn: (cell) => (PARTICIPANT.test(cell) ? cell.replace(/^\D+/, '') : ''),
    lateness(status) {
      if (/^draft/i.test(status)) return { unclear: `Moodle says "${status}"` };
      // A part with a year is the date of an extension, which Moodle has allowed for already.
      const part = status.split(/ [-–] /).find((each) => /\d/.test(each) && !/\d{4}/.test(each));
      if (!part || EARLY.test(part)) return undefined;
      // After a colon comes how long a draft has been overdue, which is not when it came in.
      const lateBy = /[:：]/.test(part) ? undefined : parseDuration(part);
      return lateBy === undefined ? { unclear: `Moodle says "${part}"` } : { lateBy };
    },
  },
};
