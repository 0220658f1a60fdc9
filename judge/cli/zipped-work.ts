// `check --from work.zip`. It is a module of its own, so that no other check loads a zip reader.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { locate } from '../class/upload/locate.js';
import { namingOf } from '../class/upload/naming.js';
import { openUpload } from '../class/upload/upload.js';
import { UsageError } from '../engine/errors.js';
import type { Course } from '../host/course/course.js';

/** The folder of a zip that `grade` would judge. It is unpacked for as long as this process runs. */
export async function unzippedFolder(zip: string, course: Course): Promise<string> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'bwt-kit-zip-')));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const upload = await openUpload({ paths: [zip] }, scratch, namingOf(course));
  if (upload.refusals.length > 0)
    throw new UsageError(`${upload.refusals.join(' ')} Give --from a folder, or a plain zip.`);
  const folders = new Set<string>();
  for (const id of course.ids) {
    const located = await locate(upload, id, course);
    if ('place' in located) folders.add(located.place.folder);
    else if (located.verdict !== 'missing') throw new UsageError(`${zip}: ${located.message}`);
  }
  if (folders.size > 1)
    throw new UsageError(
      `${zip} has answers in several folders. Unpack it, and give --from one of them.`,
    );
  return [...folders][0] ?? upload.places[0].folder;
}
