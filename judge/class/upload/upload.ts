// An upload is what one student handed in, in whatever wrapping. This finds the folders in it.
import { accessSync, constants, existsSync, mkdtempSync, readdirSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { COURSE_FILE } from '../../engine/course/outline.js';
import { Refusal } from '../../engine/submission/imports.js';
import { count } from '../../engine/values/literal.js';
import { isArchive, isIgnored, isZip } from './ignored-files.js';
import type { Naming } from './naming.js';
import { undoRenames } from './renames.js';
import { newAllowance, UPLOAD_LIMITS, unpack, withinLimits } from './unpack.js';
import { openZip, type PackedFile } from './zip.js';

/** Folders and zips on this machine, or files in a download, which may have been renamed. */
export type Work = { paths: string[] } | { files(): PackedFile[] };

/** A folder that may hold a submission. */
export interface Place {
  folder: string;
  /** Its path as the student knows it, from the top of the upload. */
  label: string;
  /** The names of its files. */
  files: string[];
  /** Above 0 within a zip of which there is a later copy. */
  age: number;
}

export interface Upload {
  /** Each folder comes before those inside it. */
  places: Place[];
  /** A sentence for each part that was not looked into. */
  refusals: string[];
  /** What was done about renamed files: what needs a look, and what does not. */
  notes: string[];
  remarks: string[];
}

/** In a clone these are the course's, and solutions/ above all is not the student's work. */
const COURSE_FOLDERS = ['exercises', 'solutions', 'fixtures', 'judge', 'bench', 'bin', 'docs'];
/** A learning platform may zip what a student zipped already. */
const MAX_NESTING = 2;

/** Unpacks below `scratch`. Links to folders are never followed below an entry. */
export async function openUpload(work: Work, scratch: string, naming: Naming): Promise<Upload> {
  const upload: Upload = { places: [], refusals: [], notes: [], remarks: [] };
  const left = newAllowance();
  let folders = 0;
  let superseded: string[] = [];
  const mayBeJudged = (name: string) => naming.isSource(name) || isArchive(name);

  /** The platform made the outer zip, so its damage is not the student's. */
  const fromDownload = (file: PackedFile): PackedFile => ({
    ...file,
    read: () =>
      file.read().catch((error) => {
        const matters = error instanceof Refusal && mayBeJudged(file.name);
        throw matters ? new Error(`in the download, ${error.message}`) : error;
      }),
  });

  async function refusing(label: string, job: () => Promise<void>): Promise<void> {
    await job().catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      upload.refusals.push(`${label} was refused: ${error.message}.`);
    });
  }

  async function openFiles(files: PackedFile[], label: string, nesting: number): Promise<void> {
    let { wanted, tooLarge } = withinLimits(files, left, naming);
    for (const { name } of tooLarge)
      upload.refusals.push(`${posix.join(label, name)} was refused: it is too large.`);
    if ('files' in work) {
      const renamed = await undoRenames(wanted, naming, nesting === 0);
      wanted = renamed.files;
      upload.notes.push(...renamed.notes);
      upload.remarks.push(...renamed.remarks);
      superseded = [...superseded, ...renamed.superseded.map((name) => posix.join(label, name))];
    }
    const into = mkdtempSync(join(scratch, 'zip-'));
    await unpack(wanted, into, naming);
    await walk(into, label, 0, nesting);
  }

  const openArchive = (file: string, label: string, nesting: number) =>
    refusing(label || basename(file), async () => {
      if (!isZip(file)) throw new Refusal('only zip archives are read');
      if (nesting >= MAX_NESTING) throw new Refusal('it is too deep: a zip in a zip in a zip');
      const zip = await openZip(file, left.listed);
      left.listed -= zip.listed;
      try {
        const escaping = zip.escaping.find(mayBeJudged);
        if (escaping) throw new Refusal(`${escaping} leads outside its folder`);
        await openFiles(zip.files, label, nesting + 1);
      } finally {
        zip.close();
      }
    });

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
    const age = 1 + superseded.findIndex((zip) => `${label}/`.startsWith(`${zip}/`));
    upload.places.push({ folder, label, files, age });
    for (const child of children) {
      const [path, inner] = [join(folder, child.name), posix.join(label, child.name)];
      // A file that this machine may not read would otherwise pass for the student's mistake.
      if (child.isFile() && naming.isSource(child.name)) accessSync(path, constants.R_OK);
      if (child.isDirectory()) await walk(path, inner, depth + 1, nesting);
      else if (child.isFile() && isArchive(child.name)) await openArchive(path, inner, nesting);
      else if (child.isSymbolicLink() && child.name === 'work')
        upload.refusals.push(`${inner} is a link, which is not followed.`);
    }
  }

  if ('files' in work)
    await refusing('The upload', () => openFiles(work.files().map(fromDownload), '', 0));
  for (const path of 'paths' in work ? work.paths : []) {
    const label = 'paths' in work && work.paths.length > 1 ? basename(path) : '';
    if (statSync(path).isFile()) await openArchive(path, label, 0);
    else await walk(path, label, 0, 0);
  }
  return { ...upload, refusals: upload.refusals.slice(0, 3) };
}
