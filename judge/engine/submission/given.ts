// Files that come with a starter. A learner has copies to read, but the course's own are judged.
import type { Sources } from '../program.js';
import { fold, folderOf } from './folder.js';
import { Refusal, resolveImport } from './imports.js';

/** An exercise's given files, by their paths from the starter's folder. Empty for any other name. */
export type GivenFiles = (id: string) => Sources;

export interface Given {
  id: string;
  file: string;
  text: string;
}

/** The given file of exercise `id` that `importer` means, if it means one. */
export function givenIn(
  filesOf: GivenFiles,
  id: string,
  importer: string,
  specifier: string,
): Given | undefined {
  const files = filesOf(id);
  if (files.size === 0) return undefined;
  try {
    const file = resolveImport(folderOf(files), importer, specifier);
    return { id, file, text: files.get(file) as string };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

const exerciseOf = (file: string) => fold(file).replace(/\.[^.]*$/, '');

/** The given file that one of a learner's files means. `entry` is the answer that is being judged. */
export function resolveGiven(
  filesOf: GivenFiles,
  entry: string,
  importer: string,
  specifier: string,
): Given | undefined {
  // A reference names the course's copy, and so may an editor that completes an import.
  const [, id, file] = /^(?:\.\.?\/)+exercises\/([^/]+)\/(.+)/.exec(specifier) ?? [];
  if (id) return givenIn(filesOf, id, '', `./${file}`);
  // An earlier answer that is imported keeps its own. No other exercise's files hide a learner's.
  return (
    givenIn(filesOf, exerciseOf(importer), importer, specifier) ??
    givenIn(filesOf, exerciseOf(entry), importer, specifier)
  );
}

/** An editor's formatter changes these, and no behaviour. */
const unformatted = (text: string) => text.replace(/[\s;,()]/g, '').replaceAll('"', "'");

/** What to tell a learner whose copy is not the file that was judged. */
export function noteOnCopy({ id, file, text }: Given, copy: string): string[] {
  if (copy === '' || unformatted(copy) === unformatted(text)) return [];
  return [
    `${file} comes with ${id}, so the course's version was used, and not yours, which differs. Move any code of your own to another file. If you then delete ${file}, \`check\` writes a fresh copy.`,
  ];
}
