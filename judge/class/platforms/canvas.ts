// From Canvas's source: lib/content_zipper.rb and lib/gradebook_importer.rb.
import { columnNamed, columnsNamed, MARKS, markColumns, type Platform } from './platform.js';

const REST = String.raw`_(?:(?<serial>\d+)_(?<file>.+)|(?<entry>(?:text|link)\.html))$`;
const ANONYMOUS = new RegExp(`^(?<late>LATE_)?anon_(?<id>[A-Za-z0-9]+)${REST}`, 's');
const NAMED = new RegExp(
  String.raw`^(?<name>[\p{L}\p{M}\p{N}_-]*?)(?<late>_LATE|_late)?_(?<id>\d+)${REST}`,
  'su',
);
const ALIASES = ['SIS User ID', 'SIS Login ID', 'Integration ID'];
const TOTAL = /(Current|Final|Override) (Score|Points|Grade)/i;

const describesColumns = (row: string[]) => row.some((cell) => /^points possible$/i.test(cell));

export const canvas: Platform = {
  name: 'canvas',
  title: 'Canvas',
  namesFeedback: true,
  marksLateWork: true,
  claim(text) {
    const { groups } = ANONYMOUS.exec(text) ?? NAMED.exec(text) ?? {};
    if (!groups) return undefined;
    const { name = '', id, late, serial, file, entry } = groups;
    return {
      owner: id,
      members: [{ name, ids: [id] }],
      when: late ? { unclear: 'Canvas says that it is late, but not how late' } : undefined,
      file: file ?? entry,
      serial: Number(serial ?? 0),
      feedback: file && `${text.slice(0, -file.length)}feedback.txt`,
    };
  },
  // A class of zips named like "a_2026_10_hw.zip" fits the pattern too, with one id for everyone.
  isConvincing(claimed) {
    const names = new Map(claimed.map(({ owner, members }) => [owner, members[0].name]));
    return (
      claimed.some(({ entry }) => entry.file) &&
      claimed.every(({ owner, members }) => names.get(owner) === members[0].name)
    );
  },
  sheet: {
    headings: [
      'Student',
      'LastName',
      'FirstName',
      'ID',
      ...ALIASES,
      'Root Account',
      'Section',
      MARKS,
    ],
    describesColumns,
    columns(header, rows) {
      const names = columnsNamed(header, 'Student', 'FirstName', 'LastName');
      const ids = columnsNamed(header, 'ID');
      if (names.length === 0 || ids.length === 0 || columnNamed(header, 'Section') < 0)
        return undefined;
      const possible = rows.find(describesColumns);
      const marks = markColumns(header, /^(?<title>.*?)\s*\(\d+\)$/s)
        .map((mark) => ({ ...mark, max: possible?.[mark.column] }))
        .filter(({ title, max = '' }) => !TOTAL.test(title) && !/read\s+only/i.test(max));
      const aliases = columnsNamed(header, ...ALIASES);
      return { ids, aliases, names, group: columnNamed(header, 'Group'), marks };
    },
  },
};
