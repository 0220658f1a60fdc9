import { mkdirSync, rmSync, statSync } from 'node:fs';

/** A holder needs about a millisecond, so a lock this old was left by a run that was killed. */
const ABANDONED_MS = 5000;
const RETRY_MS = 2;

function take(lock: string): boolean {
  try {
    mkdirSync(lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    // On a network drive, or after a copy, the lock may seem to come from the future.
    if (Math.abs(Date.now() - since) > ABANDONED_MS) rmSync(lock, { recursive: true, force: true });
    return false;
  }
}

/** Runs `job` while no other process does so for `file`. Making a folder is atomic everywhere. */
export function withLock(file: string, job: () => void): void {
  const lock = `${file}.lock`;
  while (!take(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  try {
    job();
  } finally {
    rmSync(lock, { recursive: true, force: true });
  }
}
