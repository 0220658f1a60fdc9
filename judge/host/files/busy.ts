// Windows refuses to replace a file that another program has open. A virus scanner or OneDrive
// lets go of it in a moment, and Excel only when it is closed.
import { rmSync } from 'node:fs';
import { UsageError } from '../../engine/errors.js';
import { displayPath } from '../spelling.js';

const PAUSES_MS = [5, 10, 25, 50, 100, 200, 400, 600, 600];
/** Which of them it is depends on how the other program opened the file, and on the drive. */
const CODES = ['EBUSY', 'EPERM', 'EACCES'];

export class FileBusy extends UsageError {
  constructor(readonly file: string) {
    super(
      `${displayPath(file)} is open in another program, or is read-only. Close it, and run the command again.`,
    );
  }
}

/** Reads, moves or removes `file` by `action`, waiting up to two seconds for it to be free. */
export function whenFree<T>(file: string, action: () => T): T {
  for (const pauseMs of [...PAUSES_MS, 0]) {
    try {
      return action();
    } catch (error) {
      if (!CODES.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  throw new FileBusy(file);
}

/** A scanner may still be reading what was just put there, and that must not undo the work. */
export function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // It is left for the next run, or for the system.
  }
}
