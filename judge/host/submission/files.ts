// The files of a submission on this machine's disk.

import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { COURSE_FILE } from '../../engine/course/outline.js';
import { type Folder, fold } from '../../engine/submission/folder.js';
import { Refusal, SUBMISSION_LIMITS } from '../../engine/submission/imports.js';
import { withoutRivals } from '../../engine/submission/rivals.js';
import { decodeSource } from '../../engine/submission/source.js';
import { nearest } from '../../engine/suggest.js';
import type { Course } from '../course/course.js';
import { allowedLanguages, answerEndings, isProgram, starterFile } from '../programs/settings.js';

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

export function folderView(root: string, course?: Course): Folder {
  return {
    namesIn: (path) => namesIn(join(root, path)),
    isFolder: (path) => statOf(join(root, path))?.isDirectory() ?? false,
    textOf: (file) => readOrEmpty(root, file),
    starterOf: (id) => course && readOrEmpty(course.root, starterFile(course, id)),
  };
}

/** The files in `folder` that could be the exercise's, by name. */
export function exerciseFiles(folder: string, id: string, course: Course): string[] {
  const wanted = answerEndings(course, id).map((ending) => id + ending);
  return namesIn(folder).filter((name) => wanted.includes(fold(name)));
}

/** The learner's answer among those files. More than one is a conflict. */
export function answerFiles(course: Course, folder: string, id: string) {
  return withoutRivals(folderView(folder, course), exerciseFiles(folder, id, course));
}

/** What to tell a learner whose folder has no file for the exercise. */
export function explainMissing(folder: string, id: string, course: Course): string {
  const otherIds = course.ids.filter((other) => other !== id);
  const names = namesIn(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules');
  const stem = (name: string) => fold(name).replace(/\..*| ?\(\d+\).*| (- )?copy.*/, '');
  const strays = names.filter(
    (name) => !otherIds.includes(stem(name)) && statOf(join(folder, name))?.isFile(),
  );
  const misnamed = strays.find((name) => !name.endsWith('.md') && nearest(id, [stem(name)]));
  if (isProgram(course, id)) {
    const endings = allowedLanguages(course, id).map(({ extensions }) => extensions[0]);
    const wanted = id + new Intl.ListFormat('en', { type: 'disjunction' }).format(endings);
    const stray = misnamed ?? strays.find((name) => /^(main|solution)\.\w+$/i.test(name));
    return stray
      ? `There is no ${wanted}, but there is ${stray}. If that is your solution, it must have one of those names, and be in that language.`
      : `There is no ${wanted} in this folder. Save your solution under one of those names.`;
  }
  if (misnamed)
    return `There is no ${id}.ts, but there is ${misnamed}. If that is your solution, rename it to ${id}.ts.`;
  const inner = names
    .slice(0, 200)
    .find(
      (name) => name !== 'solutions' && exerciseFiles(join(folder, name), id, course).length > 0,
    );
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
