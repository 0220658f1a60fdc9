import { readFileSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../engine/errors.js';
import { writeWhole } from '../host/files/write.js';
import { SIGNATURE } from '../views/pictures/web/page.js';
import { safeLine } from '../views/terminal/safe-text.js';

/** A page may replace an earlier one and nothing else, so that a slip after --out loses no work. */
export function checkPagePath(out: string): void {
  const stats = statSync(out || '.', { throwIfNoEntry: false });
  if (stats?.isDirectory()) {
    throw new UsageError(`${out || '.'} is a folder. Give --out a file, such as page.html.`);
  }
  if (stats?.isFile() && stats.size > 0 && !readFileSync(out).includes(SIGNATURE.html)) {
    throw new UsageError(
      `${out} exists, and is not a page that bwt-kit wrote. Give --out another name, or delete the file first.`,
    );
  }
}

export function savePage(out: string, html: string): void {
  writeWhole(out, html);
  console.error(`Wrote ${safeLine(out)}. Open it in a browser: ${pathToFileURL(out)}`);
}
