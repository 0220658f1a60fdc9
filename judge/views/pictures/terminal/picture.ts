import type { Figure, Picture } from '../../../engine/authoring/figure.js';
import type { Step } from '../../../engine/authoring/trace.js';
import { colour } from '../../terminal/style.js';
import { intoLines } from '../cells.js';
import { barsLines, plotLines } from './charts.js';
import { cyclesLines, forestLines } from './graphs.js';
import { stripLines, tableLines } from './grids.js';
import { ink, inkCell, pad, stacked, widest, wrap } from './ink.js';

const GUTTER = 3;

function bodyLines(figure: Figure, room: number): string[] {
  switch (figure.kind) {
    case 'table':
      return tableLines(figure, room);
    case 'strip':
      return stripLines(figure, room);
    case 'passage':
      return wrap(figure.pieces.map(inkCell).join(''), room - 1).map((line) => ` ${line}`);
    case 'forest':
      return forestLines(figure);
    case 'cycles':
      return cyclesLines(figure, room);
    case 'bars':
      return barsLines(figure, room);
    case 'plot':
      return plotLines(figure, room);
  }
}

function figureLines(figure: Figure, room: number): string[] {
  const title = figure.title ? wrap(colour.underline(ink(figure.title)), room - 1) : [];
  return [...title.map((line) => ` ${line}`), ...bodyLines(figure, room)];
}

function sideBySide(blocks: string[][]): string[] {
  const widths = blocks.map((block) => widest(block) + GUTTER);
  const height = Math.max(...blocks.map((block) => block.length));
  return Array.from({ length: height }, (_, row) =>
    blocks.map((block, i) => pad(block[row] ?? '', widths[i], 'left')).join(''),
  );
}

export function pictureText({ title, note, figures }: Picture, width: number): string {
  const room = width - 1;
  const blocks = figures.map((stack) =>
    stacked([stack].flat().map((figure) => figureLines(figure, room))),
  );
  const shelves = intoLines(blocks, (block) => widest(block) + GUTTER, room + GUTTER);
  const heading = [
    ...wrap(colour.bold(ink(title)), width),
    ...(note ? wrap(ink(note), width) : []),
  ];
  return stacked([heading, ...shelves.map((shelf) => sideBySide(shelf).map((line) => ` ${line}`))])
    .map((line) => line.trimEnd())
    .join('\n');
}

/** Numbered steps. Brief ones shrink to their notes, unless `everyStep` asks for them. */
export function stepsText(steps: Step[], width: number, everyStep = false): string {
  const isBrief = (step?: Step) => !everyStep && step?.brief;
  const texts = steps.map((step, i) => {
    const number = `${i + 1}. `;
    if (!isBrief(step)) return `\n${pictureText({ ...step, title: number + step.title }, width)}`;
    const lines = wrap(ink(step.note), width - number.length);
    return (isBrief(steps[i - 1]) ? '' : '\n') + number + lines.join(`\n${pad('', number.length)}`);
  });
  return texts.join('\n').slice(1);
}
