import { stripVTControlCharacters } from 'node:util';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { count } from '../../engine/values/literal.js';
import type { Size } from './screen.js';

/** The top and the bottom stay in place, and the body scrolls between them. */
export interface Page {
  top: string[];
  body: string[];
  bottom: string[];
  /** A line of the body to bring into view. */
  focus?: number;
}

export interface Layout {
  text: string;
  /** The first row of the body that is shown, and how many are. */
  scroll: number;
  height: number;
}

interface Row {
  text: string;
  /** The line goes on in the next row. */
  continues: boolean;
}

/** In a short window the top gives way until the body has this many rows. */
const LEAST_BODY = 6;

/** Measuring in full takes longer than judging a small group, so plain text is only counted. */
export function widthOf(text: string): number {
  const plain = stripVTControlCharacters(text);
  return /^[ -~✓✗★…␣→─═]*$/.test(plain) ? plain.length : stringWidth(plain);
}

function rowsOf(lines: string[], columns: number): Row[] {
  return lines.flatMap((line) => {
    const text = line.replaceAll('\t', '    ');
    if (widthOf(text) <= columns) return { text, continues: false };
    const parts = wrapAnsi(text, columns, { hard: true, wordWrap: false, trim: false }).split('\n');
    return parts.map((part, i) => ({ text: part, continues: i < parts.length - 1 }));
  });
}

function scrollNote(above: number, below: number): string {
  if (below > 0) return `↓ ${count(below, 'more line')}: Space, or the arrows`;
  return above > 0 ? `↑ ${count(above, 'line')} above` : '';
}

/** Fits a page to the window, with its body scrolled as near to row `wanted` as it can be. */
export function layOut(page: Page, { columns, rows }: Size, wanted: number): Layout {
  const body = rowsOf(page.body, columns);
  const bottom = rowsOf(page.bottom, columns).slice(0, Math.max(0, rows - 2));
  const room = rows - bottom.length - 1;
  const top = rowsOf(page.top, columns).slice(0, Math.max(0, room - LEAST_BODY));
  const height = Math.max(1, room - top.length);

  let scroll = wanted;
  if (page.focus !== undefined) {
    const row = rowsOf(page.body.slice(0, page.focus), columns).length;
    scroll = Math.max(row - height + 1, Math.min(scroll, row - 1));
  }
  scroll = Math.max(0, Math.min(scroll, body.length - height));
  const shown = body.slice(scroll, scroll + height);
  const note = scrollNote(scroll, body.length - scroll - shown.length).slice(0, columns);

  // The terminal is left to break a long line itself, so that a call is copied in one piece.
  const joined = (part: Row[]) =>
    part.map(({ text, continues }, i) => (continues && i < part.length - 1 ? text : `${text}\n`));
  const all = [...joined(top), ...joined(shown), `${note}\n`, ...joined(bottom)];
  return { text: all.slice(0, rows).join('').slice(0, -1), scroll, height };
}
