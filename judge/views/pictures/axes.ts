import type { Plot } from '../../engine/authoring/figure.js';

export interface Axis {
  max: number;
  /** Round numbers, evenly spaced from 0 to `max`. */
  ticks: number[];
}

function axis(values: number[]): Axis {
  const highest = Math.max(0, ...values) || 1;
  const power = 10 ** Math.floor(Math.log10(highest / 5));
  const step = power * ([1, 2, 5].find((times) => highest <= 5 * times * power) ?? 10);
  const ticks = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, i) =>
    Number((i * step).toPrecision(12)),
  );
  return { max: ticks[ticks.length - 1], ticks };
}

export function axesOf(plot: Plot): { x: Axis; y: Axis } {
  const points = plot.series.flatMap((series) => series.points);
  return { x: axis(points.map(([x]) => x)), y: axis(points.map(([, y]) => y)) };
}

/** One shape per series, so that colour is never the only difference. */
export function markerOf(series: number): string {
  return '●○▲□'[series % 4];
}
