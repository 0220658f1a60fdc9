import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Course, readCourseFile } from '../../host/course/course.js';
import { givenFiles } from '../../host/course/given-files.js';
import { starterFile } from '../../host/programs/settings.js';
import { displayPath } from '../../host/spelling.js';
import { exerciseFiles, readOrEmpty } from '../../host/submission/files.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { backUp } from './backup.js';
import { ensureExerciseFile } from './work.js';

/** Puts the starter and its given files in the place of the learner's, and says where their code went. */
export function resetExercise(course: Course, work: string, id: string): string {
  const starter = readCourseFile(course, starterFile(course, id));
  const given = givenFiles(course, id);
  const copies = [...given.keys()].filter((name) => existsSync(join(work, name)));
  const names = [...new Set([...exerciseFiles(work, id, course), ...copies])];
  const backups = names
    .filter((name) => readOrEmpty(work, name) !== (given.get(name) ?? starter))
    .map((name) => displayPath(backUp(work, join(work, name))));
  for (const name of names) rmSync(join(work, name));
  const { file } = ensureExerciseFile(course, work, id);
  const kept = backups.length > 0 ? ` Your code is kept in ${backups.join(' and ')}` : '';
  return safeLine(`${displayPath(file)} is a fresh starter.${kept}`);
}
