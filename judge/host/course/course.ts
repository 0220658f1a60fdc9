import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Outline } from '../../engine/course/outline.js';
import { COURSE_FILE, CourseFile, filesOf } from '../../engine/course/outline.js';
import { validate } from '../../engine/course/validate.js';
import { CourseError, messageOf, UsageError } from '../../engine/errors.js';
import { decodeSource } from '../../engine/submission/source.js';
import { nearest } from '../../engine/suggest.js';
import { kitRoot } from '../kit.js';
import { command, displayPath } from '../spelling.js';

export interface Course {
  root: string;
  outline: Outline;
  /** Every exercise, in order. */
  ids: string[];
}

export function readOutline(root: string): Outline {
  const file = join(root, COURSE_FILE);
  let json: unknown;
  try {
    json = JSON.parse(decodeSource(readFileSync(file)));
  } catch (error) {
    throw new CourseError(`${displayPath(file)} is not valid JSON: ${messageOf(error)}`);
  }
  return validate(CourseFile, json, displayPath(file));
}

/** The course in `folder`, else the one in the current folder, else the kit's own. */
export function openCourse(folder?: string): Course {
  const root = resolve(folder ?? (existsSync(COURSE_FILE) ? '.' : kitRoot));
  const file = join(root, COURSE_FILE);
  if (!existsSync(file)) {
    throw new UsageError(
      `${displayPath(root)} is not a course: it has no ${COURSE_FILE}. Give --course the folder that holds exercises/.`,
    );
  }
  const outline = readOutline(root);
  const ids = outline.parts.flatMap(({ exercises }) => exercises);
  const repeated = ids.find((id, i) => ids.indexOf(id) !== i);
  if (repeated) throw new CourseError(`${displayPath(file)} lists ${repeated} twice. Remove one.`);
  if (ids.length === 0) {
    throw new CourseError(
      `${displayPath(file)} lists no exercise. Add one: \`${command('new', '<id>')}\``,
    );
  }
  return { root: realpathSync(root), outline, ids };
}

/** The id that the user meant. The name of its file is taken too, as a shell completes it. */
export function resolveId(course: Course, typed: string): string {
  const id = typed
    .replace(/[\\/]$/, '')
    .replace(/^.*[\\/]|\.[cm]?[jt]s$/g, '')
    .toLowerCase();
  if (course.ids.includes(id)) return id;
  const guess = nearest(id, course.ids) ?? course.ids.find((known) => id && known.includes(id));
  throw new UsageError(
    `There is no exercise "${typed}".${guess ? ` Did you mean ${guess}?` : ''} \`${command('list')}\` names them all.`,
  );
}

/** The ids that were typed, each once, or all of them if none was. */
export function resolveIds(course: Course, typed: string[]): string[] {
  return typed.length > 0 ? [...new Set(typed.map((id) => resolveId(course, id)))] : course.ids;
}

/** The course with only these exercises, still in its own order. */
export function narrowed(course: Course, ids: string[]): Course {
  const chosen = (all: string[]) => all.filter((id) => ids.includes(id));
  const parts = course.outline.parts
    .map((part) => ({ ...part, exercises: chosen(part.exercises) }))
    .filter(({ exercises }) => exercises.length > 0);
  return { ...course, outline: { ...course.outline, parts }, ids: chosen(course.ids) };
}

export function readCourseFile(course: Course, file: string): string {
  const path = join(course.root, file);
  if (!existsSync(path)) throw new CourseError(`${file} is missing. Restore it, or write it.`);
  return decodeSource(readFileSync(path)).replaceAll('\r\n', '\n');
}

/** The first heading of the statement. */
export function titleOf(course: Course, id: string): string {
  return /^# +(.+)/m.exec(readCourseFile(course, filesOf(id).statement))?.[1] ?? id;
}
