import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../../engine/errors.js';
import type { Files } from '../../../host/files/tree.js';
import { writeWhole } from '../../../host/files/write.js';
import { displayPath } from '../../../host/spelling.js';
import { SIGNATURE } from '../../../views/pictures/web/page.js';

export const INDEX = 'index.html';
/** All else is in here. No one else would choose the name, so what is stale in it can go. */
export const DATA = 'bwt-kit-data';

/** Refuses a folder where a site would do harm, before any slow work is done. */
export function checkDestination(folder: string): void {
  const refuse = (why: string) =>
    new UsageError(`${displayPath(folder)} ${why}. Give --out a new folder, or an earlier site.`);
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) throw refuse('is a file');
  const index = join(folder, INDEX);
  if (existsSync(index) && !readFileSync(index).includes(SIGNATURE.html))
    throw refuse(`has an ${INDEX} that bwt-kit did not write`);
  if (existsSync(join(folder, 'solutions')))
    throw refuse('holds solutions/, which must not be published');
}

/** An earlier site works until the new one is whole, since `files` end with the index. */
export function writeSite(folder: string, files: Files): void {
  for (const [name, content] of files) writeWhole(join(folder, name), content, { durable: false });
  for (const name of readdirSync(join(folder, DATA)))
    if (/\.[0-9a-f]{10}\.(js|html)$/.test(name) && !files.has(`${DATA}/${name}`))
      rmSync(join(folder, DATA, name));
}
