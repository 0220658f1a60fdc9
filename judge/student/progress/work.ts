import { existsSync, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { UsageError } from '../../engine/errors.js';
import { type Course, readCourseFile } from '../../host/course/course.js';
import { givenFiles } from '../../host/course/given-files.js';
import { createWhole } from '../../host/files/add.js';
import { starterFile } from '../../host/programs/settings.js';
import { answerFiles } from '../../host/submission/files.js';
import { setUpEditor } from './editor.js';

/** Within `work/`: what the kit keeps there beside the learner's files. */
export const STATE_FOLDER = '.bwt-kit';

/** The learner's folder, which may not exist yet. From inside it, it is the current folder. */
export function workFolder(): string {
  const inside = basename(process.cwd()) === 'work' && existsSync(STATE_FOLDER);
  const folder = resolve(inside ? '.' : 'work');
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(
      '`work` is a file, and your exercises need a folder of that name. Rename the file.',
    );
  }
  return folder;
}

/** A file that is there already stays, since it may be the learner's own. */
function addGivenFiles(course: Course, work: string, id: string): void {
  try {
    for (const [name, text] of givenFiles(course, id)) createWhole(join(work, name), text);
  } catch {
    // The judge uses the course's copies, so a read-only folder can still be judged.
  }
}

/** The learner's file for an exercise. If there is none, in any spelling, it is made from the starter. */
export function ensureExerciseFile(
  course: Course,
  work: string,
  id: string,
): { file: string; created: boolean } {
  setUpEditor(work, STATE_FOLDER);
  addGivenFiles(course, work, id);
  const [existing] = answerFiles(course, work, id).files;
  if (existing) return { file: join(work, existing), created: false };
  const starter = starterFile(course, id);
  const file = join(work, id + extname(starter));
  return { file, created: createWhole(file, readCourseFile(course, starter)) };
}
