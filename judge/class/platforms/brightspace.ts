// From Brightspace's help pages, and from scripts that read its downloads.
import { parseClock } from './dates.js';
import { columnNamed, columnsNamed, MARKS, markColumns, type Platform } from './platform.js';

const FIELD = '(?:(?! - ).)*';
const NAME = new RegExp(
  String.raw`^(?<numbers>(?<id>\d+)-\d+) - (?<name>.+?) - (?<date>${FIELD}\d{4}${FIELD}\d${FIELD})(?: - (?<file>.+))?$`,
  's',
);

export const brightspace: Platform = {
  name: 'brightspace',
  title: 'Brightspace',
  ownFiles: /^index\.html$/i,
  matchesByName: true,
  claim(text, isFolder) {
    const { numbers, id, name, date, file } = NAME.exec(text)?.groups ?? {};
    if (!numbers || !(file || isFolder)) return undefined;
    const clock = parseClock(date);
    return {
      // What the numbers mean is not confirmed, so work is joined only if all of this agrees.
      owner: `${numbers} - ${name}`,
      members: [{ name, ids: [id] }],
      attempt: date,
      order: clock,
      when: clock === undefined ? { unclear: `The date "${date}" could not be read` } : { clock },
      file,
      feedback: `${numbers} - ${name} - ${date}${file ? ' - ' : '/'}feedback.txt`,
    };
  },
  sheet: {
    headings: [
      'OrgDefinedId',
      'Username',
      'Last Name',
      'First Name',
      MARKS,
      'End-of-Line Indicator',
    ],
    idIn: (cell) => cell.replace(/^#/, ''),
    columns(header) {
      const ids = columnsNamed(header, 'OrgDefinedId', 'Username');
      const marks = markColumns(
        header,
        /^(?<title>.*?) Points Grade(?:\s*<.*?(?:MaxPoints:\s*(?<max>[\d.,]+).*)?>)?$/is,
      );
      const isMarked = marks.length > 0 || columnNamed(header, 'End-of-Line Indicator') >= 0;
      if (ids.length === 0 || !isMarked) return undefined;
      return {
        ids,
        aliases: columnsNamed(header, 'Email'),
        names: columnsNamed(header, 'First Name', 'Last Name'),
        group: columnNamed(header, 'Group'),
        marks,
      };
    },
  },
};
