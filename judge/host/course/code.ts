// Specs, references and traces are TypeScript that the instructor vouches for. They are bundled
// and run without a sandbox.

import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import type { BuildFailure, Plugin } from 'esbuild';
import { filesOf } from '../../engine/course/outline.js';
import { CourseError, messageOf } from '../../engine/errors.js';
import { locateFrames } from '../../engine/stack.js';
import { kitRoot } from '../kit.js';
import type { Build } from '../modules/builds.js';
import { cachedBuild } from '../modules/builds.js';
import { evaluate } from '../modules/evaluate.js';
import type { Course } from './course.js';
import { dataFiles } from './data-files.js';
import { type DataAccess, SECRET } from './data-fs.js';
import { dataRequire } from './data-reader.js';
import { declareMeta, META_NAMES, metaScope } from './file-meta.js';

/** One loading of an exercise's spec. */
export interface SpecBuild {
  course: Course;
  id: string;
  /** The public bundle. */
  build: Build;
  /** The data files as they were then. `seen` are those that the public bundle has used. */
  data: DataAccess & { seen: Set<string> };
  /** Cases and the like, kept for as long as this is. */
  prepared: Map<string, Promise<unknown>>;
}

/** What a student must not get: references, attempts, and the generators that may use them. */
const PRIVATE = /^solutions(\/|$)|\/attempts\/|\/generators(\.[jt]s|\/|$)/;
const LEFT_OUT = `module.exports = Object.create(new Proxy({}, { get: (_, name) => function () {
  throw new Error(String(name) + ' is private to the instructor, so only cases, probe and shrink may call it');
} }));`;

function leaveOutPrivateCode(root: string): Plugin {
  return {
    name: 'leave-out-private-code',
    setup(build) {
      build.onResolve({ filter: /^\.|^bwt-kit\/solutions/ }, ({ path, resolveDir }) => {
        const file = relative(root, resolve(resolveDir, path)).replaceAll(sep, '/');
        if (SECRET.test(file) && file.endsWith('.json')) {
          const text = `${file} is secret, so read it with readFileSync in \`cases(random, { secret })\`, when \`secret\` is true`;
          return { errors: [{ text }] };
        }
        const isPrivate =
          path.startsWith('bwt-kit') ||
          ((PRIVATE.test(file) || SECRET.test(file)) && !file.includes('node_modules/'));
        return isPrivate ? { path: 'private', namespace: 'left-out' } : undefined;
      });
      build.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: LEFT_OUT }));
    },
  };
}

/** The file's name as it is there: a handout holds `spec.cjs`, already bundled, for `spec.ts`. */
export function findCourseCode(course: Course, file: string): string | undefined {
  return [file, file.replace(/\.ts$/, '.cjs')].find((name) => existsSync(join(course.root, name)));
}

/**
 * `public` code has every private import cut out. The judge always runs that, so a course and its
 * handout cannot come to differ.
 */
export async function bundleCourseCode(
  course: Course,
  file: string,
  view: 'public' | 'whole',
): Promise<Build> {
  const entry = findCourseCode(course, file);
  if (!entry) throw new CourseError(`${file} is missing. Restore it, or write it.`);
  try {
    return await cachedBuild([view], {
      absWorkingDir: course.root,
      entryPoints: [`./${entry}`],
      alias: {
        'bwt-kit': join(kitRoot, 'judge/engine/authoring/index.ts'),
        'bwt-kit/solutions': join(kitRoot, 'solutions/index.ts'),
      },
      nodePaths: [join(kitRoot, 'node_modules'), resolve(kitRoot, '..')].filter((path) =>
        path.endsWith('node_modules'),
      ),
      banner: { js: "'use strict';" },
      // Without comments the script names no folder, so it is the same wherever the course is.
      minifyWhitespace: true,
      lineLimit: 120,
      sourcemap: 'external',
      sourcesContent: false,
      define: META_NAMES,
      plugins: [
        declareMeta(course.root),
        ...(view === 'public' ? [leaveOutPrivateCode(course.root)] : []),
      ],
    });
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    if (!first) throw error;
    const place = first.location ? `${first.location.file}:${first.location.line}` : file;
    const text = first.text.replace(
      /^No matching export in ".*authoring\/index\.ts" for import (.*)/,
      'The package bwt-kit does not export $1. The makers of cases come from `specFor()`',
    );
    throw new CourseError(`${place}: ${text}.`);
  }
}

/** The name of a course file's bundle in stack traces. */
export function bundleName(course: Course, file: string): string {
  return join(course.root, `${file}.bundle`);
}

/** An error that course code threw, told at the line of its source. */
export function courseFault(
  error: unknown,
  doing: string,
  builds: Record<string, Build>,
): CourseError {
  const stack = (error as Error | undefined)?.stack ?? '';
  const frames = Object.entries(builds).flatMap(([name, { map }]) =>
    locateFrames(stack, name, map),
  );
  const frame = frames.find(({ file }) => /^(fixtures|solutions)\//.test(file));
  return new CourseError(
    `${doing}: ${messageOf(error)}${frame ? ` (${frame.file}:${frame.line})` : ''}`,
  );
}

function run(course: Course, file: string, build: Build, scope = {}): Record<string, unknown> {
  const name = bundleName(course, file);
  try {
    return evaluate(build.code, name, { scope: { ...metaScope(course.root), ...scope } });
  } catch (error) {
    throw courseFault(error, `${file} failed to load`, { [name]: build });
  }
}

/** Runs a course file in this process. Use the `public` view for all that a handout must do too. */
export async function loadCourseCode(course: Course, file: string, view: 'public' | 'whole') {
  const build = await bundleCourseCode(course, file, view);
  return { build, exports: run(course, file, build) };
}

/** Runs the public part of an exercise's spec, and gives what it exports by default. */
export async function loadSpec(course: Course, id: string): Promise<[SpecBuild, unknown]> {
  const file = filesOf(id).spec;
  const build = await bundleCourseCode(course, file, 'public');
  const files = dataFiles(course, id, build.code);
  const data = { root: course.root, id, files, seen: new Set<string>() };
  const exports = run(course, file, build, { require: dataRequire(data) });
  return [{ course, id, build, data, prepared: new Map() }, exports.default];
}
