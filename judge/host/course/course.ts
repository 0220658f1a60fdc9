import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as v from 'valibot';
import { CourseError, messageOf, UsageError } from '../../engine/errors.js';
import { kitRoot } from '../kit.js';
import { decodeSource } from '../submission/source.js';
import { command, displayPath } from '../spelling.js';
import { nearest } from '../../engine/suggest.js';
import { Name, validate } from '../../engine/course/validate.js';

export const COURSE_FILE = 'exercises/course.json';
export const COURSE_VERSION = 1;

const CourseFile = v.looseObject({
  version: v.optional(
    v.literal(COURSE_VERSION, 'is not one that this bwt-kit reads; update the kit'),
    COURSE_VERSION,
  ),
  title: v.optional(v.string(), 'Exercises'),
  /** Set by `handout`: there are prebuilt practice cases, and no references. */
  handout: v.optional(v.boolean()),
  parts: v.array(v.looseObject({ title: v.string(), exercises: v.array(Name) })),
});

export type Outline = v.InferOutput<typeof CourseFile>;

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

/** Where an exercise's files are, relative to the course's root. */
export function filesOf(id: string) {
  return {
    statement: `exercises/${id}/README.md`,
    starter: `exercises/${id}/starter.ts`,
    hints: `exercises/${id}/hints.md`,
    reference: `solutions/${id}.ts`,
    explanation: `solutions/${id}.md`,
    spec: `fixtures/${id}/spec.ts`,
    trace: `fixtures/${id}/trace.ts`,
    attempts: `fixtures/${id}/attempts`,
    /** In a handout only. */
    practice: `fixtures/${id}/practice`,
  };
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
