// An upload is what one student handed in, in whatever wrapping. This finds the folders in it.
import { existsSync, mkdtempSync, readdirSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { COURSE_FILE } from '../engine/course/outline.js';
import { Refusal } from '../engine/submission/imports.js';
import { count } from '../engine/values/literal.js';
import { isArchive, isIgnored, isZip } from './ignored-files.js';
import { type Tally, UPLOAD_LIMITS, unzip } from './unzip.js';

/** A folder that may hold a submission. */
export interface Place {
  folder: string;
  /** Its path as the student knows it, from the top of the upload. */
  label: string;
  /** The names of its files. */
  files: string[];
}

export interface Upload {
  /** Each folder comes before those inside it. */
  places: Place[];
  /** A sentence for each part that was not looked into. */
  refusals: string[];
}

/** In a clone these are the course's, and solutions/ above all is not the student's work. */
const COURSE_FOLDERS = ['exercises', 'solutions', 'fixtures', 'judge', 'bench', 'bin', 'docs'];
/** A learning platform may zip what a student zipped already. */
const MAX_NESTING = 2;

/** Unpacks any zips below `scratch`. Links to folders are never followed below an entry. */
export async function openUpload(entries: string[], scratch: string): Promise<Upload> {
  const upload: Upload = { places: [], refusals: [] };
  const tally: Tally = { listed: 0, files: 0, bytes: 0 };
  let folders = 0;

  async function openArchive(file: string, label: string, nesting: number): Promise<void> {
    try {
      if (!isZip(file)) throw new Refusal('only zip archives are read');
      if (nesting >= MAX_NESTING) throw new Refusal('it is too deep: a zip in a zip in a zip');
      const into = mkdtempSync(join(scratch, 'zip-'));
      await unzip(file, into, tally);
      await walk(into, label, 0, nesting + 1);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      upload.refusals.push(`${label || basename(file)} was refused: ${error.message}.`);
    }
  }

  async function walk(folder: string, label: string, depth: number, nesting: number) {
    if (++folders > UPLOAD_LIMITS.files || depth > UPLOAD_LIMITS.depth) {
      upload.refusals.push(
        `${label} was not searched: the limit is ${count(UPLOAD_LIMITS.files, 'folder')}, ${UPLOAD_LIMITS.depth} deep.`,
      );
      return;
    }
    const isClone = existsSync(join(folder, COURSE_FILE));
    const children = readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !isIgnored(name) && !(isClone && COURSE_FOLDERS.includes(name)))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const files = children.filter((child) => !child.isDirectory()).map(({ name }) => name);
    upload.places.push({ folder, label, files });
    for (const child of children) {
      const [path, inner] = [join(folder, child.name), posix.join(label, child.name)];
      if (child.isDirectory()) await walk(path, inner, depth + 1, nesting);
      else if (child.isFile() && isArchive(child.name)) await openArchive(path, inner, nesting);
      else if (child.isSymbolicLink() && child.name === 'work')
        upload.refusals.push(`${inner} is a link, which is not followed.`);
    }
  }

  for (const entry of entries) {
    const label = entries.length > 1 ? basename(entry) : '';
    if (statSync(entry).isFile()) await openArchive(entry, label, 0);
    else await walk(entry, label, 0, 0);
  }
  return { places: upload.places, refusals: upload.refusals.slice(0, 3) };
}
