import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import type { Cell, Mark } from '../../../engine/authoring/figure.js';
import { safeLine } from '../../terminal/safe-text.js';
import { colour } from '../../terminal/style.js';
import { marked } from '../cells.js';

// Yellow and white are left out: they vanish on a light theme.
const STYLES: Record<Mark, (text: string) => string> = {
  focus: (text) => colour.bold.magenta(text),
  primary: (text) => colour.bold.blue(text),
  secondary: (text) => colour.bold.green(text),
  faint: (text) => colour.dim(text),
};

/** The only way that a figure's text reaches the terminal, so that none of it is an escape code. */
export function ink(text: string | number, mark?: Mark): string {
  const safe = safeLine(String(text));
  return mark ? STYLES[mark](safe) : safe;
}

/** A cell on its own. Brackets show the focus where colour cannot. */
export function inkCell(cell: Cell): string {
  const { text, mark } = marked(cell);
  return ink(mark === 'focus' ? `[${text}]` : text, mark);
}

export function widest(lines: string[]): number {
  return Math.max(0, ...lines.map((line) => stringWidth(line)));
}

export function pad(text: string, width: number, align?: 'left' | 'right'): string {
  const spare = Math.max(0, width - stringWidth(text));
  const before = align === 'left' ? 0 : align === 'right' ? spare : Math.floor(spare / 2);
  return ' '.repeat(before) + text + ' '.repeat(spare - before);
}

/** Unlike plain wrapping, this measures wide letters, keeps colours, and breaks a long word. */
export function wrap(text: string, width: number): string[] {
  return wrapAnsi(text, width, { hard: true }).split('\n');
}

/** Blocks of lines, one above the other, with an empty line between. */
export function stacked(blocks: string[][]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((b, i) => (i > 0 ? ['', ...b] : b));
}
