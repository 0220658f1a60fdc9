import type { Tolerance } from '../authoring/functions.js';

function marginsOf(tolerance: Tolerance = 0) {
  if (typeof tolerance === 'number') return { absolute: tolerance, relative: tolerance };
  return { absolute: tolerance.absolute ?? 0, relative: tolerance.relative ?? 0 };
}

/** Nothing is close to NaN or to an infinity. */
export function isClose(expected: number, actual: number, tolerance: Tolerance): boolean {
  const { absolute, relative } = marginsOf(tolerance);
  const allowed = Math.max(absolute, relative * Math.abs(expected));
  return Number.isFinite(expected) && Math.abs(actual - expected) <= allowed;
}

/** Completes "A number …". */
export function toleranceInWords(tolerance?: Tolerance): string {
  const { absolute, relative } = marginsOf(tolerance);
  const ways = [
    ...(absolute ? [`${absolute}`] : []),
    ...(relative ? [`${relative} times its right value`] : []),
  ];
  if (ways.length === 0) return 'must be exact';
  return `may be off by ${ways.join(', or by ')}${ways.length > 1 ? ' if that is more' : ''}`;
}
