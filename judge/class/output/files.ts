// The files of an output folder, and what is said when one cannot be written.
import { closeSync, existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../engine/errors.js';
import { whenFree } from '../../host/files/busy.js';
import { type Content, type WriteOptions, writeWhole } from '../../host/files/write.js';

export const OUTPUTS = {
  manifest: 'class.json',
  gradebook: 'gradebook.csv',
  summary: 'summary.txt',
  students: 'students',
  import: 'import.csv',
  feedback: 'feedback.zip',
  page: 'class.html',
  similarity: 'similarity',
  earlier: 'earlier',
};

const NO_ROOM: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is used up',
  EFBIG: 'this system allows no file so large',
};

/** Throws if the error says that there is no room at `path`. That must stop a run, and blank no mark. */
export function stopIfNoRoom(error: unknown, path: string): void {
  const cause = NO_ROOM[Object(error).code];
  if (!cause) return;
  throw new UsageError(
    `${path} could not be written: ${cause}. No file is cut short, but the grading is not finished. Make room, and run the command again.`,
  );
}

export function writeOutput(file: string, content: Content, options?: WriteOptions) {
  try {
    writeWhole(file, content, options);
  } catch (error) {
    stopIfNoRoom(error, file);
    throw error;
  }
}

/** Excel locks a sheet that it has open. That is better said before the judging than after it. */
export function checkSheetsAreClosed(out: string): void {
  if (process.platform !== 'win32') return;
  for (const file of [OUTPUTS.gradebook, OUTPUTS.import].map((name) => join(out, name)))
    if (existsSync(file)) whenFree(file, () => closeSync(openSync(file, 'r+')));
}
