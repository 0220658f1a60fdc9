import type { Plugin } from 'esbuild';
import { CourseError } from '../../engine/errors.js';
import { OWN, type Sources } from '../../engine/program.js';
import { type Given, givenIn, resolveGiven } from '../../engine/submission/given.js';
import type { Course } from '../course/course.js';
import { givenFiles } from '../course/given-files.js';

/** Given files are not among a program's sources, so no feedback points into them. */
export const GIVEN = 'given';

/** Bundles the course's copy of each given file that is imported, and notes it in `used`. */
export function givenFilesFirst(course: Course, entry: string, used: Map<string, Given>): Plugin {
  const known = new Map<string, Sources>();
  const filesOf = (id: string) => {
    if (!known.has(id)) known.set(id, givenFiles(course, id));
    return known.get(id) as Sources;
  };
  const resolve = (path: string, importer: string, namespace: string) => {
    if (namespace === OWN) return resolveGiven(filesOf, entry, importer, path);
    const from = namespace === GIVEN ? used.get(importer) : undefined;
    const found = from && givenIn(filesOf, from.id, from.file, path);
    if (from && !found)
      throw new CourseError(
        `${importer} imports "${path}", which is not in exercises/${from.id}/. Copy it there.`,
      );
    return found;
  };
  return {
    name: 'given-files-first',
    setup(build) {
      build.onResolve({ filter: /^\./ }, ({ path, importer, namespace }) => {
        const given = resolve(path, importer, namespace);
        if (!given) return undefined;
        const name = `exercises/${given.id}/${given.file}`;
        used.set(name, given);
        return { path: name, namespace: GIVEN };
      });
      build.onLoad({ filter: /^/, namespace: GIVEN }, ({ path }) => ({
        contents: used.get(path)?.text,
        loader: path.endsWith('.json') ? 'json' : /js$/.test(path) ? 'js' : 'ts',
      }));
    },
  };
}
