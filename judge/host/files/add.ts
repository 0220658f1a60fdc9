// Writes that add to what is there. Like `writeWhole`, they leave no part behind if they fail.
import * as fs from 'node:fs';
import { dirname } from 'node:path';

/** Writes a file, and its folder if need be, unless the file exists. Says whether it did. */
export function createWhole(file: string, content: string | Uint8Array): boolean {
  fs.mkdirSync(dirname(file), { recursive: true });
  try {
    fs.writeFileSync(file, content, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') return false;
    if (syscall !== 'open') fs.rmSync(file, { force: true });
    throw error;
  }
}

export function appendWhole(file: string, text: string): void {
  const before = fs.statSync(file, { throwIfNoEntry: false });
  try {
    fs.appendFileSync(file, text);
  } catch (error) {
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile())
      fs.truncateSync(file, before?.size ?? 0);
    throw error;
  }
}
