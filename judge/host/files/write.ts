import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { whenFree } from './busy.js';

/** A function gives a large file piece by piece, so that it need not be in memory at once. */
export type Content = string | Uint8Array | (() => Iterable<string | Uint8Array>);

export interface WriteOptions {
  /** By default that of the file that is replaced. */
  mode?: number;
  /** False does not wait for the disk, for a file that can be made again after a power cut. */
  durable?: boolean;
}

function writeAll(file: string, content: Content, mode: number | undefined, flush: boolean): void {
  const descriptor = fs.openSync(file, 'w', mode);
  try {
    for (const piece of typeof content === 'function' ? content() : [content])
      fs.writeFileSync(descriptor, piece);
    if (flush) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes a file, and its folder if need be. If that fails, as with `FileBusy`, the file is as it was. */
export function writeWhole(
  file: string,
  content: Content,
  { mode, durable = true }: WriteOptions = {},
): void {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced, and a folder gives the right error.
  if (stats && !stats.isFile()) {
    writeAll(file, content, undefined, false);
    return;
  }
  const target = stats ? fs.realpathSync(file) : file;
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.draft`);
  fs.mkdirSync(dirname(target), { recursive: true });
  try {
    writeAll(draft, content, mode ?? stats?.mode, durable);
    whenFree(file, () => fs.renameSync(draft, target));
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}
