// The set-ups that are folders. None holds a seed: it is a CI secret, or there can be none.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Assignment } from '../../engine/course/assignment.js';
import { UsageError } from '../../engine/errors.js';
import type { Course } from '../../host/course/course.js';
import type { Files } from '../../host/files/tree.js';
import { below, privateFiles } from './private-files.js';
import type { ProgramNeeds } from './programs.js';
import { template } from './template.js';

export const FOLDER_PLATFORMS = ['github', 'gitlab', 'classroom50'] as const;
export type FolderPlatform = (typeof FOLDER_PLATFORMS)[number];

/** The largest bundle that Classroom 50's runner fetches, less room for what tar adds. */
const CLASSROOM50_BYTES = 9.8 * 2 ** 20;

/** Refuses a folder that has something else in it, before any slow work is done. */
export function checkSetUpFolder(out: string, platform: FolderPlatform): void {
  if (!existsSync(out)) return;
  if (statSync(out).isDirectory()) {
    const readme = join(out, 'README.md');
    const [title] = template(`${platform}/README.md`, []).split('\n');
    if (readdirSync(out).every((name) => name.startsWith('.'))) return;
    if (existsSync(readme) && readFileSync(readme, 'utf8').startsWith(title)) return;
  }
  throw new UsageError(
    `${out} is not empty, nor an earlier set-up for ${platform}. Give --out a new folder.`,
  );
}

function checkBundleSize(files: Files): void {
  const { length } = gzipSync(Buffer.concat([...files.values()].map((each) => Buffer.from(each))));
  if (length <= CLASSROOM50_BYTES) return;
  throw new UsageError(
    `These exercises come to ${(length / 2 ** 20).toFixed(1)} MB, and Classroom 50 takes under 10 MB for one assignment. Choose fewer with --only.`,
  );
}

/** `handout` is the public judge: the files of a handout of these exercises. */
export function setUpFiles(
  course: Course,
  handout: Files,
  ids: string[],
  platform: FolderPlatform,
  out: string,
  assignment?: Assignment,
  needs?: ProgramNeeds,
): Files {
  const own = (name: string) => template(`${platform}/${name}`, ids, needs);
  const files = below('judge', handout).set('README.md', own('README.md'));
  if (platform === 'classroom50') {
    checkBundleSize(files);
    return files.set('autograder.py', own('autograder.py'));
  }
  const pipeline = (name: string) =>
    platform === 'github' ? `.github/workflows/${name}` : '.gitlab-ci.yml';
  // The list is there to be edited, so a second run keeps it.
  const list = join(out, 'instructor/repositories.txt');
  const repositories = existsSync(list) ? readFileSync(list) : template('repositories.txt', ids);
  const instructor = privateFiles(course, assignment)
    .set(pipeline('grade.yml'), own('grade.yml'))
    .set('collect.sh', template('collect.sh', ids))
    .set('repositories.txt', repositories)
    .set('.gitattributes', '*.sh text eol=lf\n')
    .set('.gitignore', '/kit/node_modules/\n');
  return new Map([
    ...files.set(`student/${pipeline('feedback.yml')}`, own('feedback.yml')),
    ...below('instructor', instructor),
  ]);
}
