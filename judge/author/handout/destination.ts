// Writes a handout into a folder. A manifest remembers what was written, so that the next time
// stale files go, and nothing that someone else wrote is lost.

import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../../engine/errors.js';
import { jsonText } from '../../engine/values/json.js';
import { digest } from '../../host/cache.js';
import type { Files } from '../../host/files/tree.js';
import { writeWhole } from '../../host/files/write.js';
import { displayPath } from '../../host/spelling.js';

const MANIFEST = '.bwt-kit-handout.json';
const MANIFEST_VERSION = 1;
const BACKUPS = 'replaced';

const Manifest = v.object({
  version: v.literal(MANIFEST_VERSION),
  files: v.record(v.string(), v.string()),
});
/** Below the folder and outside work/, whatever an edited manifest may claim. */
const isOurs = (name: string) =>
  !/(^|[\\/])\.\.([\\/]|$)|^(\.?[\\/])*(work|\.git)[\\/]/i.test(name);
const hashOf = (content: Uint8Array | string) => digest(Buffer.from(content)).slice(0, 16);

function earlierFiles(folder: string): Record<string, string> {
  try {
    return v.parse(Manifest, JSON.parse(fs.readFileSync(join(folder, MANIFEST), 'utf8'))).files;
  } catch {
    // With no record, every file that is in the way counts as someone's own.
    return {};
  }
}

const writeManifest = (folder: string, files: Record<string, string>) =>
  writeWhole(join(folder, MANIFEST), jsonText({ version: MANIFEST_VERSION, files }));

/** Refuses a folder where a handout would do harm, before any slow work is done. */
export function checkDestination(folder: string): void {
  const has = (name: string) => fs.existsSync(join(folder, name));
  const refuse = (why: string) =>
    new UsageError(`${displayPath(folder)} ${why}. Give a new folder, or an earlier handout.`);
  if (fs.statSync(folder, { throwIfNoEntry: false })?.isFile()) throw refuse('is a file');
  if (has('solutions')) throw refuse('holds solutions/, which students must not get');
  if (!has(MANIFEST) && ['package.json', 'exercises', 'course.json'].some(has))
    throw refuse('holds another project');
}

function backUp(folder: string, name: string): string {
  let copy = join(folder, BACKUPS, name);
  for (let n = 2; fs.existsSync(copy); n++) copy = join(folder, BACKUPS, `${name}.${n}`);
  fs.mkdirSync(dirname(copy), { recursive: true });
  fs.renameSync(join(folder, name), copy);
  return copy;
}

function remove(folder: string, name: string): void {
  fs.rmSync(join(folder, name), { force: true });
  for (let parent = dirname(name); parent !== '.'; parent = dirname(parent)) {
    if (fs.readdirSync(join(folder, parent)).length > 0) return;
    fs.rmdirSync(join(folder, parent));
  }
}

/** Returns where it put the files that were in the way and not as an earlier handout left them. */
export function writeHandout(folder: string, files: Files): string[] {
  const earlier = earlierFiles(folder);
  const hashes = Object.fromEntries([...files].map(([name, content]) => [name, hashOf(content)]));
  const backups: string[] = [];
  // If the run is cut short, the next one must still know the folder for a handout.
  writeManifest(folder, earlier);
  for (const name of Object.keys({ ...earlier, ...hashes }).filter(isOurs)) {
    const path = join(folder, name);
    const present = fs.existsSync(path) ? hashOf(fs.readFileSync(path)) : undefined;
    if (present === hashes[name]) continue;
    if (present && present !== earlier[name]) backups.push(backUp(folder, name));
    const content = files.get(name);
    if (content === undefined) remove(folder, name);
    else writeWhole(path, content, { durable: false });
  }
  writeManifest(folder, hashes);
  return backups;
}
