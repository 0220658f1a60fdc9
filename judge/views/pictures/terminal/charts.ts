import type { Bars, Plot } from '../../../engine/authoring/figure.js';
import { axesOf, markerOf } from '../axes.js';
import { ink, pad, widest } from './ink.js';

const LONGEST_BAR = 40;
const PLOT_HEIGHT = 12;
const PLOT_WIDTH = 60;

export function barsLines({ bars, max, line }: Bars, room: number): string[] {
  const labelWidth = widest(bars.map(({ label }) => ink(label)));
  const textWidth = widest(bars.map(({ text }) => ink(text)));
  const length = Math.max(8, Math.min(LONGEST_BAR, room - labelWidth - textWidth - (line ? 6 : 5)));
  const at = (value: number) => Math.min(length, Math.round((value / (max || 1)) * length));
  const cut = line ? at(line.at) : length;
  const rows = bars.map(({ label, from = 0, to, text, mark }) => {
    // A sliver still gets one cell.
    const start = Math.min(at(from), length - 1);
    const end = Math.max(at(to), to > from ? start + 1 : start);
    const piece = (left: number, right: number) => {
      const [first, last] = [start, end].map((cell) => Math.max(left, Math.min(cell, right)));
      return (
        ink('·'.repeat(first - left), 'faint') +
        ink((mark === 'focus' ? '█' : '▒').repeat(last - first), mark ?? 'primary') +
        ink('·'.repeat(right - last), 'faint')
      );
    };
    const bar = piece(0, cut) + (line ? '│' : '') + piece(cut, length);
    return ` ${pad(ink(label), labelWidth, 'left')}  ${bar}  ${ink(text)}`;
  });
  return line ? [...rows, pad(ink(line.label), labelWidth + cut + 4, 'right')] : rows;
}

export function plotLines(plot: Plot, room: number): string[] {
  const { x, y } = axesOf(plot);
  const margin = widest(y.ticks.map(String)) + 1;
  // Whole cells between ticks, so that each tick stands exactly at its value.
  const across = Math.floor(Math.min(PLOT_WIDTH, room - margin - 6) / (x.ticks.length - 1));
  const down = Math.ceil(PLOT_HEIGHT / (y.ticks.length - 1));
  const [width, height] = [across * (x.ticks.length - 1), down * (y.ticks.length - 1)];
  const canvas = Array.from({ length: height + 1 }, () => Array<string>(width + 1).fill(' '));
  const markers = plot.series.map((_, i) => ink(markerOf(i), i % 2 ? 'secondary' : 'primary'));
  // The first series is drawn last, so that it stays on top.
  for (const [i, { points }] of [...plot.series.entries()].reverse()) {
    for (const [px, py] of points) {
      canvas[Math.round((py / y.max) * height)][Math.round((px / x.max) * width)] = markers[i];
    }
  }
  const rows = canvas.map((cells, row) => {
    const tick = y.ticks[row / down];
    const side = `${pad(String(tick ?? ''), margin, 'right')} ${tick === undefined ? '│' : '┤'}`;
    return ink(side, 'faint') + cells.join('');
  });
  const indent = ' '.repeat(margin + 1);
  return [
    ` ${ink(plot.yLabel, 'faint')}`,
    ...rows.reverse(),
    ink(`${indent}╰${x.ticks.map(() => '┬').join('─'.repeat(across - 1))}`, 'faint'),
    ink(
      `${indent} ${x.ticks
        .map((t) => pad(String(t), across, 'left'))
        .join('')
        .trim()}`,
      'faint',
    ),
    indent + pad(ink(plot.xLabel, 'faint'), width).trimEnd(),
    ...plot.series.map(({ name }, i) => `${indent}${markers[i]} ${ink(name)}`),
  ];
}
