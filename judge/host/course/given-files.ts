import type { Sources } from '../../engine/program.js';
import { listTree } from '../files/tree.js';
import { type Course, readCourseFile } from './course.js';

const IMPORTABLE = /\.([cm]?[jt]s|json)$/;
const THE_COURSE_S_OWN = /^(starter\.\w+|(program|package|tsconfig)\.json)$/;

/** The code and JSON beside an exercise's starter, by their paths from there. */
export function givenFiles(course: Course, id: string): Sources {
  const folder = `exercises/${id}`;
  const names = (course.ids.includes(id) ? listTree(course.root, folder) : [])
    .map((path) => path.slice(folder.length + 1))
    .filter((name) => IMPORTABLE.test(name) && !THE_COURSE_S_OWN.test(name));
  return new Map(names.map((name) => [name, readCourseFile(course, `${folder}/${name}`)]));
}
