import type { Arrow, Cell, Column, Strip, Table } from '../../../engine/authoring/figure.js';
import { marked } from '../cells.js';
import { arrowhead, EM, type Markup, svg, tag } from './markup.js';

/** As in grids.css. */
const ROW_HEIGHT = 1.6 * EM;
const GAP_WIDTH = 6.5 * EM;

export function cellMarkup(cell: Cell): Markup {
  const { text, mark, key } = marked(cell);
  return tag(
    'span',
    { class: mark && text !== '' ? `cell ${mark}` : 'cell', 'data-key': key },
    text,
  );
}

function arrowMarkup({ left, right, points, mark }: Arrow): Markup {
  const [from, to] = [left, right].map((row) => (row + 0.5) * ROW_HEIGHT);
  const [start, end] = points === 'left' ? [12, GAP_WIDTH - 2] : [2, GAP_WIDTH - 12];
  const middle = GAP_WIDTH / 2;
  const size = mark === 'focus' ? 13 : 10;
  return tag(
    'g',
    { class: `arrow ${mark ?? ''}` },
    tag('path', { d: `M${start} ${from}C${middle} ${from} ${middle} ${to} ${end} ${to}` }),
    points === 'left' ? arrowhead(2, from, 180, size) : arrowhead(GAP_WIDTH - 2, to, 0, size),
  );
}

function arrowsMarkup(arrows: Arrow[], rows: number): Markup {
  const focus = arrows.filter(({ mark }) => mark === 'focus');
  const label = (focus.length > 0 ? focus : arrows)
    .map(({ left, right, points }) => (points === 'left' ? [right, left] : [left, right]))
    .map(([from, to]) => `row ${from} to row ${to}`);
  const inOrder = [...arrows.filter((arrow) => !focus.includes(arrow)), ...focus];
  const drawing = svg(GAP_WIDTH, rows * ROW_HEIGHT, label.join(', '), inOrder.map(arrowMarkup));
  return tag('td', { class: 'gap', rowspan: rows }, drawing);
}

export function tableMarkup({ columns, rows, gap }: Table): Markup {
  const classOf = ({ align, rule }: Column) => [align, rule && 'rule'].filter(Boolean).join(' ');
  const headings = columns.map((column, i) => [
    tag('th', { scope: 'col', class: classOf(column) }, column.heading),
    i === gap?.after && tag('td', {}),
  ]);
  const body = rows.map(({ cells, pointer, key }, row) =>
    tag(
      'tr',
      { 'data-key': key },
      columns.map((column, i) => [
        tag('td', { class: classOf(column) }, cellMarkup(cells[i] ?? '')),
        row === 0 && i === gap?.after && arrowsMarkup(gap.arrows, rows.length),
      ]),
      pointer ? tag('td', { class: 'pointer' }, `← ${pointer}`) : undefined,
    ),
  );
  return tag(
    'table',
    {},
    columns.some(({ heading }) => heading) && tag('thead', {}, tag('tr', {}, headings)),
    tag('tbody', {}, body),
  );
}

export function stripMarkup({ lines }: Strip): Markup {
  const length = Math.max(0, ...lines.map(({ cells }) => cells.length));
  const labels = lines.map(({ label }) => tag('span', {}, label));
  const slots = Array.from({ length }, (_, i) =>
    tag(
      'div',
      { class: 'slot' },
      lines.map(({ cells }) => cellMarkup(cells[i] ?? '')),
    ),
  );
  return tag(
    'div',
    { class: 'strip' },
    tag('div', { class: 'labels' }, labels),
    tag('div', { class: 'slots' }, slots),
  );
}
