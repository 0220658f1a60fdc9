// Which of the learner's files an import means.
import { type Folder, fold } from './folder.js';
import { withoutRivals } from './rivals.js';

export const SUBMISSION_LIMITS = { fileBytes: 2 ** 20, totalBytes: 4 * 2 ** 20, files: 200 };
export const SOURCE_ENDINGS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs'];
const SOURCE_ENDING = /\.[cm]?[jt]s$/i;

/** Why a submission cannot be used, told to the learner. */
export class Refusal extends Error {}

const join = (...parts: string[]) => parts.filter(Boolean).join('/');

/** The folder's own spelling of a file's path. */
function existing(folder: Folder, path: string): string | undefined {
  let found = '';
  for (const part of path.split('/')) {
    const names = folder.namesIn(found);
    const name = names.includes(part) ? part : names.find((other) => fold(other) === fold(part));
    if (!name) return undefined;
    found = join(found, name);
  }
  return folder.isFolder(found) ? undefined : found;
}

function pathMeant(importer: string, specifier: string): string {
  const parts = importer.split('/').slice(0, -1);
  for (const part of specifier.split(/[\\/]/)) {
    if (part !== '..') parts.push(...(['', '.'].includes(part) ? [] : [part]));
    else if (parts.pop() === undefined)
      throw new Refusal(
        `"${specifier}" is outside your folder. Only your own files can be imported.`,
      );
  }
  return parts.join('/');
}

/** The file that `importer` means by a relative `specifier`. */
export function resolveImport(folder: Folder, importer: string, specifier: string): string {
  const path = pathMeant(importer, specifier);
  const exact = existing(folder, path);
  if (exact && !SOURCE_ENDING.test(exact)) return exact;
  const stem = path.replace(SOURCE_ENDING, '');
  for (const base of [stem, join(path, 'index')]) {
    const named = SOURCE_ENDINGS.flatMap((ending) => existing(folder, base + ending) ?? []);
    const { files } = withoutRivals(folder, named.sort());
    if (exact && (files.includes(exact) || !named.includes(exact))) return exact;
    if (files.length > 1)
      throw new Refusal(`"${specifier}" could be ${files.join(' or ')}. Delete or rename one.`);
    if (files.length === 1) return files[0];
  }
  throw new Refusal(`There is no file for "${specifier}". Create ${stem}.ts, or mend the import.`);
}
