import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { whenFree } from './busy.js';

export interface WriteOptions {
  /** By default that of the file that is replaced. */
  mode?: number;
  /** False does not wait for the disk, for a file that can be made again after a power cut. */
  durable?: boolean;
}

/** Writes a file, and its folder if need be. If that fails, as with `FileBusy`, the file is as it was. */
export function writeWhole(
  file: string,
  content: string | Uint8Array,
  { mode, durable = true }: WriteOptions = {},
): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced, and a folder gives the right error.
  if (stats && !stats.isFile()) {
    fs.writeFileSync(file, content);
    return;
  }
  const target = stats ? fs.realpathSync(file) : file;
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.draft`);
  fs.mkdirSync(dirname(target), { recursive: true });
  try {
    fs.writeFileSync(draft, content, { mode: mode ?? stats?.mode, flush: durable });
    whenFree(file, () => fs.renameSync(draft, target));
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}
