// Finds the files of a submission. Letter case and the Unicode form of a name never matter, so a
// folder that works on macOS or Windows works here.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { nearest } from '../../engine/suggest.js';

export const SUBMISSION_LIMITS = { fileBytes: 2 ** 20, totalBytes: 4 * 2 ** 20, files: 200 };
export const SOURCE_ENDINGS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs'];

/** Why a submission cannot be used, told to the learner. */
export class Refusal extends Error {}

const fold = (name: string) => name.normalize('NFC').toLowerCase();

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function statOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The files in `folder` that could be the exercise's, by name. More than one is a conflict. */
export function exerciseFiles(folder: string, id: string): string[] {
  const wanted = SOURCE_ENDINGS.map((ending) => id + ending);
  return namesIn(folder).filter((name) => wanted.includes(fold(name)));
}

/** What to tell a learner whose folder has no file for the exercise. */
export function explainMissing(folder: string, id: string, otherIds: string[]): string {
  const names = namesIn(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules');
  const stem = (name: string) => fold(name).replace(/\..*| ?\(\d+\).*| (- )?copy.*/, '');
  const strays = names.filter(
    (name) => !otherIds.includes(stem(name)) && statOf(join(folder, name))?.isFile(),
  );
  const misnamed = strays.find((name) => !name.endsWith('.md') && nearest(id, [stem(name)]));
  if (misnamed)
    return `There is no ${id}.ts, but there is ${misnamed}. If that is your solution, rename it to ${id}.ts.`;
  const inner = names
    .slice(0, 200)
    .find((name) => name !== 'solutions' && exerciseFiles(join(folder, name), id).length > 0);
  if (inner)
    return `There is no ${id}.ts here, but there is one in ${inner}/. Move it up, or judge that folder.`;
  return `There is no ${id}.ts (or .js) in this folder. Save your solution under that name.`;
}

/** The spelling on disk of a path below `root`, with forward slashes. */
function existing(root: string, path: string): string | undefined {
  let found = '';
  for (const part of path.split('/')) {
    const names = namesIn(join(root, found));
    const name = names.includes(part) ? part : names.find((other) => fold(other) === fold(part));
    if (!name) return undefined;
    found = posix.join(found, name);
  }
  return statOf(join(root, found))?.isDirectory() ? undefined : found;
}

/** The file that `importer` means by a relative `specifier`. Both are relative to `root`. */
export function resolveImport(root: string, importer: string, specifier: string): string {
  const path = posix
    .join(posix.dirname(importer), specifier.replaceAll('\\', '/'))
    .replace(/\/$/, '');
  if (path === '..' || path.startsWith('../')) {
    throw new Refusal(
      `"${specifier}" is outside your folder. Only your own files can be imported.`,
    );
  }
  const exact = existing(root, path);
  if (exact) return exact;
  const stem = path.replace(/\.[cm]?[jt]s$/i, '');
  for (const base of [stem, posix.join(path, 'index')]) {
    const found = SOURCE_ENDINGS.flatMap((ending) => existing(root, base + ending) ?? []);
    if (found.length > 1)
      throw new Refusal(`"${specifier}" could be ${found.join(' or ')}. Delete or rename one.`);
    if (found.length === 1) return found[0];
  }
  throw new Refusal(`There is no file for "${specifier}". Create ${stem}.ts, or mend the import.`);
}

/** Reads a file only if it truly lies within `root`. */
export function readOwnFile(root: string, file: string): Buffer {
  const stats = statOf(join(root, file));
  if (!stats?.isFile())
    throw new Refusal(`${file} is not an ordinary file. Put the file itself there.`);
  const real = realpathSync(join(root, file));
  const way = relative(realpathSync(root), real);
  if (way.split(sep)[0] === '..' || isAbsolute(way)) {
    throw new Refusal(
      `${file} is a link that leads out of your folder. Put the file itself there.`,
    );
  }
  if (stats.size > SUBMISSION_LIMITS.fileBytes) {
    throw new Refusal(
      `${file} is over the limit of ${SUBMISSION_LIMITS.fileBytes / 2 ** 20} MB for one file.`,
    );
  }
  try {
    return readFileSync(real);
  } catch (error) {
    throw new Refusal(
      `${file} cannot be read (${(error as NodeJS.ErrnoException).code}). Check its permissions.`,
    );
  }
}
