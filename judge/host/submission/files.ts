// The files of a submission on this machine's disk.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { COURSE_FILE, filesOf } from '../../engine/course/outline.js';
import { type Folder, fold } from '../../engine/submission/folder.js';
import { Refusal, SOURCE_ENDINGS, SUBMISSION_LIMITS } from '../../engine/submission/imports.js';
import { withoutRivals } from '../../engine/submission/rivals.js';
import { decodeSource } from '../../engine/submission/source.js';
import { nearest } from '../../engine/suggest.js';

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

export function folderView(root: string, courseRoot?: string): Folder {
  return {
    namesIn: (path) => namesIn(join(root, path)),
    isFolder: (path) => statOf(join(root, path))?.isDirectory() ?? false,
    textOf: (file) => readOrEmpty(root, file),
    starterOf: (id) => courseRoot && readOrEmpty(courseRoot, filesOf(id).starter),
  };
}

/** The files in `folder` that could be the exercise's, by name. */
export function exerciseFiles(folder: string, id: string): string[] {
  const wanted = SOURCE_ENDINGS.map((ending) => id + ending);
  return namesIn(folder).filter((name) => wanted.includes(fold(name)));
}

/** The learner's answer among those files. More than one is a conflict. */
export function answerFiles(courseRoot: string, folder: string, id: string) {
  return withoutRivals(folderView(folder, courseRoot), exerciseFiles(folder, id));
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

/** Whether a file is among the references or attempts of a course, such as a clone, within `root`. */
export function isCourseCode(root: string, file: string): boolean {
  const parts = relative(realpathSync(root), realpathSync(join(root, file))).split(sep);
  return parts.some(
    (part, i) =>
      ['solutions', 'fixtures'].includes(fold(part)) &&
      existsSync(join(root, ...parts.slice(0, i), COURSE_FILE)),
  );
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

export function readOrEmpty(root: string, file: string): string {
  try {
    return decodeSource(readOwnFile(root, file));
  } catch {
    return '';
  }
}
