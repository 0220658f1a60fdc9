// From a program's files to a `Program`, whose `code` holds all that it takes to build it.
import { statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Program, Sources, Unusable } from '../../engine/program.js';
import type { Language } from '../../engine/programs/language.js';
import { Refusal, SUBMISSION_LIMITS } from '../../engine/submission/imports.js';
import { decodeSource } from '../../engine/submission/source.js';
import { folderView, isCourseCode, readOwnFile } from '../submission/files.js';

export interface Source {
  language: Language;
  entry: string;
  files: [name: string, text: string][];
}

export const codeOf = (source: Source) => JSON.stringify(source);
export const sourceOf = (code: string): Source => JSON.parse(code);

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The files beside `file` that its text names. A header brings its source, and a folder its files. */
function namedIn(root: string, file: string, text: string, { imports, extensions }: Language) {
  const { namesIn } = folderView(root);
  const matches = imports ? [...text.matchAll(new RegExp(imports, 'gm'))] : [];
  const names = new Set(matches.flatMap(([, list = '']) => list.split(/[, ]+/)));
  return (
    [...names]
      .filter((name) => /\w/.test(name))
      .flatMap((name) => {
        const stems = [name.replace(/\.h\w*$/, ''), name.replaceAll('.', '/')];
        const inside = namesIn(posix.join(posix.dirname(file), stems[1]))
          .filter((each) => extensions.includes(posix.extname(each)))
          .map((each) => `${stems[1]}/${each}`);
        return [
          name,
          ...inside,
          ...stems.flatMap((stem) => extensions.map((ending) => stem + ending)),
        ];
      })
      .filter((name) => posix.extname(name))
      .map((name) => posix.join(posix.dirname(file), name))
      .filter((path) => !path.startsWith('../') && isFile(join(root, path)))
      // A disk that ignores letter case would offer one file under two names.
      .filter((path) => namesIn(posix.dirname(path)).includes(posix.basename(path)))
  );
}

/** Reads `entry`, a path within `root`, with the files that it names and those in `others`. */
export function readSource(
  root: string,
  entry: string,
  language: Language,
  others: string[] = [],
): Program | Unusable {
  const sources: Sources = new Map();
  const wanted = new Set([entry, ...others]);
  try {
    let length = 0;
    for (const file of wanted) {
      const text = decodeSource(readOwnFile(root, file));
      if (isCourseCode(root, file))
        throw new Refusal(`${file} is the course's own code. Only your own files can be used.`);
      length += text.length;
      const { files, totalBytes } = SUBMISSION_LIMITS;
      if (sources.size >= files || length > totalBytes)
        throw new Refusal(`The program has over ${files} files or ${totalBytes / 2 ** 20} MB.`);
      sources.set(file, text);
      for (const named of namedIn(root, file, text, language)) wanted.add(named);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { verdict: 'compile-error', message: error.message, entry, sources };
  }
  return { entry, sources, code: codeOf({ language, entry, files: [...sources] }), map: '' };
}
