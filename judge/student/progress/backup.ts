import { constants, copyFileSync, mkdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { STATE_FOLDER } from './work.js';

/** Copies a file to a name that no other backup has, and gives that path. */
export function backUp(work: string, file: string): string {
  const folder = join(work, STATE_FOLDER, 'backups');
  const { name, ext } = parse(file);
  mkdirSync(folder, { recursive: true });
  for (let number = 1; ; number++) {
    const backup = join(folder, `${name}.${number}${ext}`);
    try {
      copyFileSync(file, backup, constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
