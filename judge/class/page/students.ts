// The table of students, and what is shown of each when they are opened.
import { type Markup, tag } from '../../views/pictures/web/markup.js';
import { plainStyle } from '../../views/reports/tests.js';
import { exerciseText, verdictWords } from '../../views/reports/text.js';
import { safeLine, safeText } from '../../views/terminal/safe-text.js';
import type { StudentRecord } from '../output/records.js';
import { markText, sentencesOf } from '../output/report.js';
import type { Details } from './details.js';

const MAX_FILE_LENGTH = 50_000;

export const studentLink = (index: number, name: string) =>
  tag('a', { href: `#student-${index}` }, safeLine(name));

const sentencesFor = (record: StudentRecord, attention: string[]) =>
  [...new Set([...attention, ...sentencesOf(record)])].map(safeLine);

export function rowMarkup(index: number, record: StudentRecord, attention: string[]): Markup {
  const { student, id, exercises, marking } = record;
  const scores = exercises.map(({ verdict, maxScore }, i) => {
    const score = marking.scores[i];
    const level =
      score === null ? 'blank' : score >= maxScore ? 'full' : score > 0 ? 'part' : 'none';
    return tag('td', { class: level, title: verdictWords(verdict) }, score ?? '–');
  });
  return tag('tr', {}, [
    tag('th', { scope: 'row' }, studentLink(index, student)),
    tag('td', { class: 'text' }, safeLine(id)),
    tag('td', { class: 'mark' }, marking.mark ?? '–'),
    tag('td', {}, marking.raw ?? '–'),
    tag('td', {}, marking.penalty || ''),
    scores,
    tag(
      'td',
      { class: attention.length > 0 ? 'text flagged' : 'text' },
      sentencesFor(record, attention).join(' '),
    ),
  ]);
}

export function studentsSection(ids: string[], rows: Markup): Markup {
  const texts = ['Student', 'Id', 'Notes'];
  const headings = ['Student', 'Id', 'Mark', 'Raw', 'Penalty', ...ids, 'Notes'].map((name) =>
    tag(
      'th',
      { scope: 'col', class: texts.includes(name) && 'text' },
      tag('button', { type: 'button' }, name),
    ),
  );
  const search = {
    type: 'search',
    placeholder: 'Search names, ids and notes',
    'aria-label': 'Search',
  };
  return tag('section', { id: 'students' }, [
    tag(
      'div',
      { class: 'bar' },
      tag('h2', {}, 'Students'),
      tag('output', {}),
      tag('input', search),
    ),
    tag(
      'div',
      { class: 'scroll' },
      tag(
        'table',
        { style: `--exercises:${ids.length}` },
        tag('thead', {}, tag('tr', {}, headings)),
        tag('tbody', {}, rows),
      ),
    ),
  ]);
}

export function detailsMarkup(index: number, record: StudentRecord, attention: string[]): Markup {
  const places = record.exercises.flatMap(({ feedback }) => [
    feedback?.location,
    feedback?.suspect,
  ]);
  const order = (path: string) => record.exercises.findIndex(({ file }) => file === path);
  const rank = ([path]: string[]) => (order(path) < 0 ? record.exercises.length : order(path));
  const files = Object.entries(record.files).sort((a, b) => rank(a) - rank(b));
  const details: Details = {
    name: safeLine(record.student),
    id: safeLine(record.id),
    mark: markText(record.marking),
    sentences: sentencesFor(record, attention),
    reports: record.exercises.map((each) => ({
      text: exerciseText(each, { ...plainStyle(), width: 72 }),
      passed: each.verdict === 'accepted',
    })),
    files: files.map(([path, text]) => ({
      path: safeLine(path),
      text:
        safeText(text.slice(0, MAX_FILE_LENGTH).replace(/\r\n?/g, '\n')) +
        (text.length > MAX_FILE_LENGTH ? '\n… The rest is in similarity/.' : ''),
      marked: places.flatMap((place) => (place?.file === path ? place.line : [])),
    })),
  };
  // With no `<` in it, nothing in the text can end its element.
  const json = JSON.stringify(details).replaceAll('<', '\\u003c');
  return tag('script', { type: 'application/json', id: `details-${index}` }, { html: json });
}
