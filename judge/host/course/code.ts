// Specs, references and traces are TypeScript that the instructor vouches for. They are bundled
// and run without a sandbox.

import { existsSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import type { BuildFailure, Plugin } from 'esbuild';
import { CourseError, messageOf } from '../../engine/errors.js';
import { locateFrames } from '../../engine/stack.js';
import { kitRoot } from '../kit.js';
import type { Build } from '../modules/builds.js';
import { cachedBuild } from '../modules/builds.js';
import { evaluate } from '../modules/evaluate.js';
import type { Course } from './course.js';

/** One loading of an exercise's spec. */
export interface SpecBuild {
  course: Course;
  id: string;
  /** The public bundle. */
  build: Build;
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
        const isPrivate =
          path.startsWith('bwt-kit') || (PRIVATE.test(file) && !file.includes('node_modules/'));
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
      plugins: view === 'public' ? [leaveOutPrivateCode(course.root)] : [],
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

/** Runs a course file in this process. Use the `public` view for all that a handout must do too. */
export async function loadCourseCode(course: Course, file: string, view: 'public' | 'whole') {
  const build = await bundleCourseCode(course, file, view);
  const name = bundleName(course, file);
  try {
    return { build, exports: evaluate(build.code, name) as Record<string, unknown> };
  } catch (error) {
    throw courseFault(error, `${file} failed to load`, { [name]: build });
  }
}
