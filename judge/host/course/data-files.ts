// A spec may read files, but only from a copy that is taken when it is loaded. The copy is part of
// the exercise's fingerprint, so no cached case or stored mark outlives an edit of one.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listTree } from '../files/tree.js';
import type { Course } from './course.js';

/** Contents by path within the course, with forward slashes. */
export type DataFiles = Map<string, Uint8Array>;

/** For data that several exercises share. */
export const DATA_FOLDER = 'data';
const NOT_DATA =
  /\.[cm]?[jt]s$|^exercises\/[^/]+\/(README|hints)\.md$|^fixtures\/[^/]+\/(attempts|practice)\//;

/** Nothing is read for code that cannot read, so most exercises pay nothing for this. */
export function dataFiles(course: Course, id: string, code: string): DataFiles {
  if (!/require\(\s*"(node:)?fs(\/promises)?"\s*\)/.test(code)) return new Map();
  const others = new Set(
    course.ids.filter((other) => other !== id).map((other) => `fixtures/${other}`),
  );
  const names = [DATA_FOLDER, `exercises/${id}`, 'fixtures']
    .flatMap((folder) => listTree(course.root, folder))
    .filter((name) => !NOT_DATA.test(name) && !others.has(name.split('/', 2).join('/')));
  return new Map(names.map((name) => [name, readFileSync(join(course.root, name))]));
}
