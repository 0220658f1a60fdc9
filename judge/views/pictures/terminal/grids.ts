import type { Arrow, Cell, Column, Strip, Table } from '../../../engine/authoring/figure.js';
import { intoLines, marked } from '../cells.js';
import { ink, pad, stacked, widest } from './ink.js';

interface Slot extends Omit<Column, 'heading'> {
  width: number;
}

function textWidth(cells: Cell[]): number {
  return widest(cells.map((cell) => ink(marked(cell).text)));
}

/** Cells a space or two apart. Brackets round the focus stand in those spaces, so nothing shifts. */
function gridLine(cells: Cell[], slots: Slot[]): string {
  const inFocus = (i: number) => i in slots && marked(cells[i] ?? '').mark === 'focus';
  const isTight = (i: number) =>
    i in slots && i > 0 && !slots[i].rule && !slots[i].align && !slots[i - 1].align;
  const parts = slots.map(({ width, align, rule }, i) => {
    const { text, mark } = marked(cells[i] ?? '');
    // Tight neighbours share the space between them, and their brackets when both are in focus.
    const before = !isTight(i)
      ? inFocus(i)
        ? '['
        : ' '
      : inFocus(i) && !inFocus(i - 1)
        ? '['
        : '';
    const isLeftToNext = isTight(i + 1) && inFocus(i + 1) && !inFocus(i);
    const after = isLeftToNext ? '' : inFocus(i) && !(isTight(i + 1) && inFocus(i + 1)) ? ']' : ' ';
    const room = width + before.length + after.length;
    const cell = inFocus(i) ? ink(before + text + after, mark) : before + ink(text, mark) + after;
    return (rule && i > 0 ? ink('│', 'faint') : '') + pad(cell, room, align);
  });
  return parts.join('');
}

/** The piece of an arrow that crosses one row: out of its left end, along a lane, to its right. */
function arrowPiece({ left, right, points }: Arrow, row: number): string {
  const start = points === 'left' ? '◄─' : '──';
  const end = points === 'right' ? '─►' : '──';
  if (row === left && row === right) return `${start}─${end}`;
  if (row === left) return `${start}${left < right ? '╮' : '╯'}  `;
  if (row === right) return `  ${left < right ? '╰' : '╭'}${end}`;
  return (row - left) * (row - right) < 0 ? '  │  ' : '     ';
}

export function tableLines({ columns, rows, gap }: Table, room: number): string[] {
  const slots = columns.map((column, i) => ({
    ...column,
    index: i,
    width: textWidth([column.heading, ...rows.map(({ cells }) => cells[i] ?? '')]),
  }));
  const arrow = gap?.arrows.find(({ mark }) => mark === 'focus');
  const line = (cells: Cell[], shown: typeof slots, row: number) => {
    const part = (some: typeof slots) =>
      gridLine(
        some.map(({ index }) => cells[index]),
        some,
      );
    const split = shown.findIndex(({ index }) => index === gap?.after) + 1;
    if (split === 0) return part(shown);
    const between = arrow ? ink(arrowPiece(arrow, row), 'focus') : '     ';
    return part(shown.slice(0, split)) + between + part(shown.slice(split));
  };
  const block = (shown: typeof slots) => [
    ...(shown.some(({ heading }) => heading)
      ? [
          line(
            columns.map(({ heading }) => ({ text: heading, mark: 'faint' })),
            shown,
            -1,
          ),
        ]
      : []),
    ...rows.map(
      ({ cells, pointer }, row) =>
        line(cells, shown, row) + (pointer ? ink(`← ${pointer}`, 'focus') : ''),
    ),
  ];
  const whole = block(slots);
  if (widest(whole) <= room || slots.length < 3) return whole;
  // Too wide: continue below, with the first column repeated to say which row is which.
  const [first, ...rest] = slots;
  const pointers = textWidth(rows.map(({ pointer }) => (pointer ? `← ${pointer}` : '')));
  const pieces = intoLines(rest, ({ width }) => width + 3, room - first.width - pointers - 2);
  return stacked(pieces.map((piece) => block([first, ...piece])));
}

export function stripLines(strip: Strip, room: number): string[] {
  // An empty line only keeps a page's picture from jumping.
  const lines = strip.lines.filter(({ label, cells }) => textWidth([label, ...cells]) > 0);
  const labelWidth = textWidth(lines.map(({ label }) => label));
  const length = Math.max(0, ...lines.map(({ cells }) => cells.length));
  const slots = Array.from({ length }, (_, index) => ({
    index,
    width: textWidth(lines.map(({ cells }) => cells[index] ?? '')),
  }));
  const pieces = intoLines(slots, ({ width }) => width + 1, room - labelWidth - 3);
  return stacked(
    (pieces.length > 0 ? pieces : [[]]).map((piece) =>
      lines.map(({ label, cells }) => {
        const shown = piece.map(({ index }) => cells[index]);
        return ` ${pad(ink(label, 'faint'), labelWidth, 'right')} ${gridLine(shown, piece)}`;
      }),
    ),
  );
}
