import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { pictureText } from './picture.js';

const linesOf = (figure, width = 80) =>
  stripVTControlCharacters(pictureText({ title: 'T', note: '', figures: [figure] }, width))
    .split('\n')
    .slice(2);
const focus = (text) => ({ text, mark: 'focus' });

test('the focus and its arrow show without colour', () => {
  const table = {
    kind: 'table',
    columns: [{ heading: 'F' }, { heading: 'L' }],
    rows: [{ cells: [focus('a'), 'c'] }, { cells: ['b', 'b'] }, { cells: ['c', focus('a')] }],
    gap: { after: 0, arrows: [{ left: 0, right: 2, points: 'right', mark: 'focus' }] },
  };
  expect(linesOf(table)).toEqual(['  F       L', ' [a]──╮   c', '  b   │   b', '  c   ╰─►[a]']);
});

test('wide letters keep their columns', () => {
  const lines = [
    { label: 'x', cells: ['日', 'a'] },
    { label: 'y', cells: [1, 2] },
  ];
  expect(linesOf({ kind: 'strip', lines })).toEqual(['  x  日 a', '  y  1  2']);
});

test('a table that is too wide goes on below, and loses no cell', () => {
  const cells = ['name', ...Array.from({ length: 30 }, (_, i) => 100 + i)];
  const columns = cells.map(() => ({ heading: '' }));
  const lines = linesOf({ kind: 'table', columns, rows: [{ cells }] }, 40).filter(Boolean);
  expect(lines.every((line) => line.length <= 40 && line.includes('name'))).toBe(true);
  expect(lines.join(' ').match(/\d+/g).map(Number)).toEqual(cells.slice(1));
});

test('a line crosses every bar at its value, above its label', () => {
  const bars = [20, 40].map((to) => ({ label: 'a', to, text: String(to) }));
  const lines = linesOf({ kind: 'bars', max: 40, bars, line: { at: 30, label: '100%' } });
  expect(lines).toEqual([
    `  a  ${'▒'.repeat(20)}${'·'.repeat(10)}│${'·'.repeat(10)}  20`,
    `  a  ${'▒'.repeat(30)}│${'▒'.repeat(10)}  40`,
    `${' '.repeat(32)}100%`,
  ]);
});
