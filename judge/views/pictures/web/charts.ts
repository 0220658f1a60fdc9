import type { Bars, Plot } from '../../../engine/authoring/figure.js';
import { axesOf, markerOf } from '../axes.js';
import { type Markup, svg, tag } from './markup.js';

const [WIDTH, HEIGHT] = [620, 380];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, WIDTH - 24, 44, HEIGHT - 62];

export function barsMarkup({ bars, max, line }: Bars): Markup {
  const percent = (value: number) => `${((100 * value) / (max || 1)).toFixed(2)}%`;
  const across = (label?: string) =>
    line && tag('span', { class: 'across', style: `width:${percent(line.at)}` }, label);
  const rows = bars.map(({ label, from = 0, to, text, mark }) => {
    const style = `margin-left:${percent(from)};width:${percent(to - from)}`;
    const bar = to > from && tag('span', { class: `bar ${mark ?? ''}`, style });
    return [
      tag('span', {}, label),
      tag('span', { class: 'track' }, bar, across()),
      tag('span', { class: 'amount' }, text),
    ];
  });
  return tag(
    'div',
    { class: 'bars' },
    rows,
    line && tag('span', { class: 'scale' }, across(line.label)),
  );
}

export function plotMarkup(plot: Plot): Markup {
  const { x, y } = axesOf(plot);
  const across = (value: number) => LEFT + (value / x.max) * (RIGHT - LEFT);
  const up = (value: number) => BOTTOM - (value / y.max) * (BOTTOM - TOP);
  const grid = [
    y.ticks.map((tick) => [
      tag('path', { class: 'grid', d: `M${LEFT} ${up(tick)}H${RIGHT}` }),
      tag('text', { class: 'small', x: LEFT - 26, y: up(tick) }, tick),
    ]),
    x.ticks.map((tick) => tag('text', { class: 'small', x: across(tick), y: BOTTOM + 18 }, tick)),
    tag('text', { class: 'small', x: (LEFT + RIGHT) / 2, y: HEIGHT - 16 }, plot.xLabel),
    tag('text', { class: 'small start', x: 12, y: 14 }, plot.yLabel),
  ];
  const classOf = (series: number) => `series ${series % 2 ? 'even' : 'odd'}`;
  const lines = plot.series.map(({ points }, i) =>
    tag(
      'g',
      { class: classOf(i) },
      tag('polyline', { points: points.map(([px, py]) => `${across(px)},${up(py)}`).join(' ') }),
      points.map(([px, py]) =>
        tag('text', { x: across(px), y: up(py) }, markerOf(i), tag('title', {}, `${px}, ${py}`)),
      ),
    ),
  );
  const legend = plot.series.map(({ name }, i) =>
    tag('span', {}, tag('span', { class: classOf(i) }, markerOf(i)), ` ${name}`),
  );
  return tag(
    'div',
    { class: 'plot' },
    svg(WIDTH, HEIGHT, `${plot.yLabel} against ${plot.xLabel}`, grid, lines.reverse()),
    tag('p', {}, legend),
  );
}
