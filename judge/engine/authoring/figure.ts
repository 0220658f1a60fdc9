/**
 * `focus` is what a step is about, and stands out everywhere. The others may vanish in a terminal
 * without colour, so they should only stress what a heading or the note already says.
 */
export type Mark = 'focus' | 'primary' | 'secondary' | 'faint';

export interface MarkedCell {
  text: string | number;
  mark?: Mark;
  /** In the playground, a cell glides from where the same key stood in the step before. */
  key?: string;
}

/** Always drawn as text, never read as markup. */
export type Cell = string | number | MarkedCell;

export interface Column {
  heading: string;
  /** Centred by default, which suits single symbols. */
  align?: 'left' | 'right';
  /** Draws a line before this column. */
  rule?: boolean;
}

export interface Row {
  cells: Cell[];
  /** A few words that point at the row from its right. */
  pointer?: string;
  /** Like a cell's key, for the whole row. */
  key?: string;
}

export interface Arrow {
  /** The row at the arrow's left end, and the row at its right end. */
  left: number;
  right: number;
  points: 'left' | 'right';
  /** A terminal has room only for the arrows in focus. */
  mark?: 'focus' | 'faint';
}

export interface Table {
  kind: 'table';
  columns: Column[];
  rows: Row[];
  /** Arrows in a gap after the column with the index `after`. */
  gap?: { after: number; arrows: Arrow[] };
}

/** Sequences laid out one above the other, wrapped together when they are long. */
export interface Strip {
  kind: 'strip';
  lines: { label: string; cells: Cell[] }[];
}

/** Running text, with some pieces marked. */
export interface Passage {
  kind: 'passage';
  pieces: Cell[];
}

export interface TreeNode {
  label: Cell;
  /** Written on the edge from the parent. */
  edge?: string;
  /** Written under or beside the node. */
  note?: string;
  children?: TreeNode[];
}

export interface Forest {
  kind: 'forest';
  roots: TreeNode[];
}

/** Each list is a ring: an item leads to the next, and the last to the first. */
export interface Cycles {
  kind: 'cycles';
  cycles: Cell[][];
}

/** Bars on one scale from 0 to `max`. A bar starts at 0 unless it has a `from`. */
export interface Bars {
  kind: 'bars';
  max: number;
  bars: { label: string; from?: number; to: number; text: string; mark?: Mark }[];
  /** A value to compare the bars with, drawn as a line across them. */
  line?: { at: number; label: string };
}

/** Lines through points. Both axes start at 0. */
export interface Plot {
  kind: 'plot';
  xLabel: string;
  yLabel: string;
  series: { name: string; points: [x: number, y: number][] }[];
}

export type Figure = { title?: string } & (Table | Strip | Passage | Forest | Cycles | Bars | Plot);

/** A heading, what to notice, and the figures that show it. */
export interface Picture {
  title: string;
  note: string;
  /** Side by side where they fit. The figures of an inner list stay one above the other. */
  figures: (Figure | Figure[])[];
}
