// Finds the class in what the instructor gave, through the zips and folders around it.
import { statSync } from 'node:fs';
import { basename, posix, resolve } from 'node:path';
import { COURSE_FILE } from '../../engine/course/outline.js';
import { UsageError } from '../../engine/errors.js';
import { Refusal } from '../../engine/submission/imports.js';
import type { Platform } from '../platforms/platform.js';
import { isArchive, isZip } from '../upload/ignored-files.js';
import type { Naming } from '../upload/naming.js';
import { openZip, type Zip } from '../upload/zip.js';
import { type Entry, entryAt, filesOf, folderEntries, packedEntries } from './entries.js';
import { detectLayout, type Layout, mayBeStudent, ownersIn } from './layout.js';

/** For the whole zip. A class of 2,000 may hand in 250 files and 10 MB each. */
export const DOWNLOAD_LIMITS = { files: 500_000, bytes: 20 * 2 ** 30 };
const MAX_WRAPPERS = 3;
/** Among so few entries, each is looked into in case it is a whole download. */
const FEW = 12;

export interface Found {
  entries: Entry[];
  layout?: Layout;
  /** The names of what lay around the class, and is no part of it. */
  around: string[];
}

export interface Search {
  naming: Naming;
  platforms: Platform[];
  /** The command's other files and its output, which may lie inside the class. */
  skip: string[];
  /** Each zip that is opened is added, for the caller to close. */
  zips: Zip[];
}

async function inside(entry: Entry, { zips, skip }: Search): Promise<Found> {
  if (!entry.file) {
    const children = entry.path ? folderEntries(entry.path) : (entry.children?.() ?? []);
    return { entries: children.filter(({ path = '' }) => !skip.includes(path)), around: [] };
  }
  if (isArchive(entry.name) && !isZip(entry.name)) throw new Refusal('only zips are read');
  if (!entry.path && entry.file.size > 2 ** 30) throw new Refusal('it holds a zip of over 1 GB');
  const zip = await openZip(entry.path ?? (await entry.file.read()), DOWNLOAD_LIMITS.files);
  zips.push(zip);
  if (zip.files.reduce((sum, { size }) => sum + size, 0) > DOWNLOAD_LIMITS.bytes)
    throw new Refusal(`it is too large: over ${DOWNLOAD_LIMITS.bytes / 2 ** 30} GB when unpacked`);
  return { entries: packedEntries(zip.files), around: zip.escaping };
}

/** The file that shows these entries to be one student's work, if there is one. */
export function signOfOneSubmission(entries: Entry[], naming: Naming): string | undefined {
  const [folder, file] = COURSE_FILE.split('/');
  const course = entries.find(({ name, path }) => name === folder && !path)?.children?.();
  if (course?.some(({ name }) => name === file)) return COURSE_FILE;
  return entries.find(({ name, file }) => file && naming.exerciseOf(name))?.name;
}

/** One student has each exercise once, so two entries that hold the same one are two students. */
function looksLikeClass(entries: Entry[], naming: Naming): boolean {
  if (signOfOneSubmission(entries, naming)) return false;
  const held = entries.filter(mayBeStudent).flatMap((entry) => {
    const names = filesOf(entry, entry.name).map(({ name }) => posix.basename(name));
    return [
      ...new Set(names.flatMap((name) => naming.exerciseOf(name) ?? (isZip(name) ? '' : []))),
    ];
  });
  const zips = held.filter((id) => id === '').length;
  return new Set(held).size < held.length || (zips > 0 && held.length > zips);
}

/** The class at or below `entry`, if it clearly holds one. */
async function classIn(entry: Entry, search: Search, depth: number): Promise<Found | undefined> {
  const found = await unwrap(entry, search, depth);
  const isPacked = found.entries.every(({ path }) => !path);
  if (found.layout) return signOfOneSubmission(found.entries, search.naming) ? undefined : found;
  return isPacked && looksLikeClass(found.entries, search.naming) ? found : undefined;
}

async function unwrap(entry: Entry, search: Search, depth: number): Promise<Found> {
  const { entries, around } = await inside(entry, search);
  const layout = detectLayout(entries, search.platforms, entry.name);
  const inner = entries.filter(mayBeStudent);
  const isTop = depth === 0;
  const isLiteral = search.platforms.length === 0 && isTop && !entry.file;
  if (layout || isLiteral || depth >= MAX_WRAPPERS || inner.length > (isTop ? FEW : 1))
    return { entries, layout, around };
  if (signOfOneSubmission(entries, search.naming)) return { entries, around };

  for (const child of inner) {
    const found = await classIn(child, search, depth + 1).catch((error) => {
      if (inner.length === 1 && error instanceof UsageError) throw error;
      if (inner.length === 1 && isTop && !entry.file && error instanceof Refusal) {
        throw new UsageError(
          `${entry.name} holds only ${child.name}, which was refused: ${error.message}. If it is the class's download, download it again. If it is one student's work, add --platform folders.`,
        );
      }
      // If it cannot be opened, that is reported when it is graded as a student.
      return undefined;
    });
    if (found && inner.length === 1) {
      const loose = entries.filter((each) => each !== child).map(({ name }) => name);
      return { ...found, around: [...around, ...loose, ...found.around] };
    }
    if (found?.layout && ownersIn(found.layout) > 1) {
      throw new UsageError(
        `${child.name} is a whole download from ${found.layout.platform.title}, but ${entry.name} holds ${inner.find((each) => each !== child)?.name} too. Give the download itself.`,
      );
    }
  }
  return { entries, around };
}

export async function findClass(path: string, search: Search): Promise<Found> {
  const wanted = "Give a platform's download, or a folder with one folder or zip for each student.";
  if (!statSync(path, { throwIfNoEntry: false }))
    throw new UsageError(`There is no folder or zip ${path}. ${wanted}`);
  try {
    return await unwrap(entryAt(resolve(path), basename(resolve(path))), search, 0);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new UsageError(`${path} was refused: ${error.message}. ${wanted}`);
  }
}
