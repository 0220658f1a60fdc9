import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { CourseError } from '../../engine/errors.js';
import type { Program } from '../../engine/program.js';
import type { Language } from '../../engine/programs/language.js';
import { decodeSource } from '../../engine/submission/source.js';
import { readProgram } from '../submission/bundle.js';
import { readOwnFile } from '../submission/files.js';
import { languageOf } from './languages.js';
import { isFile } from './source.js';

/** Of a folder's files, the one that starts the program. */
export function entryAmong(files: Map<string, () => string>, languages: Language[]) {
  const names = [...files.keys()].filter((name) => languageOf(languages, name)).sort();
  return (
    names.find((name) => /^(__)?main(__)?\.\w+$/i.test(name)) ??
    names.find((name) => /\bmain\s*\(|__main__/.test(files.get(name)?.() ?? '')) ??
    (names.length === 1 ? names[0] : undefined)
  );
}

/** A reference, attempt or validator: one file, or a folder that is all one program. */
export async function readCourseProgram(
  root: string,
  path: string,
  languages: Language[],
): Promise<Program> {
  const full = join(root, path);
  const stats = statSync(full, { throwIfNoEntry: false });
  if (!stats) throw new CourseError(`${path} is missing. Restore it, or write it.`);
  const folder = stats.isDirectory() ? full : dirname(full);
  const names = stats.isDirectory()
    ? readdirSync(full, { recursive: true, encoding: 'utf8' })
        .map((name) => name.replaceAll(sep, '/'))
        .filter((name) => !/(^|\/)\./.test(name) && isFile(join(full, name)))
    : [basename(full)];
  const read = (name: string) => () => decodeSource(readOwnFile(folder, name));
  const entry = entryAmong(new Map(names.map((name) => [name, read(name)])), languages);
  const language = entry && languageOf(languages, entry);
  if (!language) throw new CourseError(`${path}: it is no program in a language of this course.`);
  const others = names.filter((name) => languageOf([language], name));
  const program = await readProgram(folder, entry, language, { others });
  if ('verdict' in program) throw new CourseError(`${path}: ${program.message}`);
  return program;
}
