import type { Cell, MarkedCell } from '../../engine/authoring/figure.js';

export function marked(cell: Cell): MarkedCell {
  return typeof cell === 'object' ? cell : { text: cell };
}

/** Cuts items into lines of at most `room`, in order. An item that is too wide stands alone. */
export function intoLines<T>(items: T[], widthOf: (item: T) => number, room: number): T[][] {
  const lines: T[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const item of items) {
    const width = widthOf(item);
    if (used + width > room) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(item);
    used += width;
  }
  return lines;
}
