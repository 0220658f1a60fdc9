// A flat folder of files for each student or group, which is what Dolos, JPlag and MOSS all read.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { whenFree } from '../../host/files/busy.js';
import { safeName } from '../file-names.js';
import { OUTPUTS, stopIfNoRoom } from './files.js';

/** Builds the folder aside, so that it replaces the earlier one only when it is whole. */
export function similarityFolder(out: string) {
  const [draft, folder] = [join(out, '.bwt-kit-similarity'), join(out, OUTPUTS.similarity)];
  const remove = (path: string) =>
    whenFree(path, () => rmSync(path, { recursive: true, force: true }));
  remove(draft);
  return {
    add(stem: string, files: Record<string, string>): void {
      // Windows drops a dot or a space from the end of a folder's name.
      const own = join(draft, stem.replace(/[. ]$/, '$&~'));
      const taken = new Set<string>();
      try {
        for (const [path, text] of Object.entries(files)) {
          let name = safeName(posix.basename(path));
          if (taken.has(name.toLowerCase())) name = `${taken.size}~${name}`;
          taken.add(name.toLowerCase());
          mkdirSync(own, { recursive: true });
          writeFileSync(join(own, name), text);
        }
      } catch (error) {
        remove(draft);
        stopIfNoRoom(error, folder);
        throw error;
      }
    },
    finish(): void {
      mkdirSync(draft, { recursive: true });
      remove(folder);
      whenFree(folder, () => renameSync(draft, folder));
    },
  };
}
