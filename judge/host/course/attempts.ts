import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { LoadedAttempt } from '../../engine/course/attempt.js';
import { Declaration } from '../../engine/course/attempt.js';
import { filesOf } from '../../engine/course/outline.js';
import { validate } from '../../engine/course/validate.js';
import { CourseError } from '../../engine/errors.js';
import type { Program, Sources } from '../../engine/program.js';
import type { Sandbox } from '../../engine/sandbox/session.js';
import { DEFAULT_MEMORY_MB } from '../../engine/sandbox/session.js';
import { bundleFile } from '../submission/bundle.js';
import type { Course } from './course.js';

/** Those in `restyled/` make a mistake again in another style, to test its diagnosis. */
export function attemptFiles(course: Course, id: string): string[] {
  const { attempts } = filesOf(id);
  return [attempts, `${attempts}/restyled`].flatMap((folder) =>
    (existsSync(join(course.root, folder)) ? readdirSync(join(course.root, folder)) : [])
      .filter((name) => /^[^.].*\.ts$/.test(name))
      .sort()
      .map((name) => `${folder}/${name}`),
  );
}

/** A reference, starter or attempt, bundled as a learner's file is, but free to import the course. */
export async function bundleAsSubmission(
  course: Course,
  file: string,
  replaced?: Sources,
): Promise<Program> {
  const program = await bundleFile(course.root, file, { replaced });
  if (!('verdict' in program)) return program;
  const { location, message } = program;
  throw new CourseError(`${location ? `${location.file}:${location.line}` : file}: ${message}`);
}

/** Runs each program's top level, in one sandbox, and gives its exports and its declaration. */
export async function inspect(sandbox: Sandbox, programs: Program[]) {
  const session = await sandbox.open({ timeMs: 10_000, memoryMb: DEFAULT_MEMORY_MB });
  try {
    const found: { exports: string[]; attempt: unknown }[] = [];
    for (const { code, entry } of programs) {
      const loaded = await session.load(code);
      if (loaded.kind !== 'loaded') {
        throw new CourseError(
          `${entry} failed to load: ${loaded.kind === 'threw' ? loaded.error.text : loaded.kind}.`,
        );
      }
      const read = await session.callOnce({ fn: 'attempt', args: [] });
      found.push({
        exports: [...loaded.functions, ...loaded.others].sort(),
        attempt: 'value' in read ? read.value : undefined,
      });
    }
    return found;
  } finally {
    session.close();
  }
}

/** `onBroken` is told of each attempt that cannot be used, which is left out. By default it throws. */
export async function loadAttempts(
  course: Course,
  id: string,
  sandbox: Sandbox,
  onBroken: (error: CourseError) => void = (error) => {
    throw error;
  },
): Promise<LoadedAttempt[]> {
  const load = async (files: string[]) => {
    const programs = await Promise.all(files.map((file) => bundleAsSubmission(course, file)));
    const inspected = await inspect(sandbox, programs);
    return files.map((file, i) => ({
      name: file.slice(filesOf(id).attempts.length + 1, -'.ts'.length),
      file,
      declared: validate(Declaration, inspected[i].attempt, file),
      program: programs[i],
    }));
  };
  // All share one sandbox, unless one is broken. Then halving finds which.
  const loadSound = async (files: string[]): Promise<LoadedAttempt[]> => {
    try {
      return await load(files);
    } catch (error) {
      if (!(error instanceof CourseError)) throw error;
      const half = files.length >> 1;
      if (half > 0)
        return [
          ...(await loadSound(files.slice(0, half))),
          ...(await loadSound(files.slice(half))),
        ];
      onBroken(error);
      return [];
    }
  };
  return loadSound(attemptFiles(course, id));
}
