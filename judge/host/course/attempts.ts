import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Attempt } from '../../engine/authoring/attempt.js';
import { CourseError } from '../../engine/errors.js';
import { DEFAULT_MEMORY_MB } from '../sandbox/budget.js';
import type { Pool } from '../sandbox/pool.js';
import { bundleFile, type Program, type Sources } from '../submission/bundle.js';
import { type Course, filesOf } from './course.js';
import { validate } from '../../engine/course/validate.js';

const FAILING = ['wrong-answer', 'time-limit', 'memory-limit', 'runtime-error'] as const;
const Declaration = v.variant(
  'verdict',
  [
    v.strictObject({ verdict: v.literal('accepted') }),
    v.strictObject({
      verdict: v.picklist(FAILING),
      group: v.string(),
      diagnosis: v.optional(v.string()),
      match: v.optional(v.picklist(['answers', 'failures'])),
      like: v.optional(v.string()),
    }),
  ],
  ({ path }) =>
    path
      ? `must be one of accepted, ${FAILING.join(', ')}`
      : "it does not say what it expects, as in `export const attempt: Attempt = { verdict: 'accepted' }`",
);

export interface LoadedAttempt {
  name: string;
  file: string;
  declared: Attempt;
  program: Program;
}

export function attemptFiles(course: Course, id: string): string[] {
  const folder = filesOf(id).attempts;
  const names = existsSync(join(course.root, folder)) ? readdirSync(join(course.root, folder)) : [];
  return names
    .filter((name) => /^[^.].*\.ts$/.test(name))
    .sort()
    .map((name) => `${folder}/${name}`);
}

/** A reference, starter or attempt, bundled as a learner's file is, but free to import the course. */
export async function bundleAsSubmission(
  course: Course,
  file: string,
  replaced?: Sources,
): Promise<Program> {
  const program = await bundleFile(course.root, file, replaced);
  if (!('verdict' in program)) return program;
  const { location, message } = program;
  throw new CourseError(`${location ? `${location.file}:${location.line}` : file}: ${message}`);
}

/** Runs each program's top level, in one sandbox, and gives its exports and its declaration. */
export async function inspect(pool: Pool, programs: Program[]) {
  const session = await pool.open({ timeMs: 10_000, memoryMb: DEFAULT_MEMORY_MB });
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

export async function loadAttempts(
  course: Course,
  id: string,
  pool: Pool,
): Promise<LoadedAttempt[]> {
  const files = attemptFiles(course, id);
  const programs = await Promise.all(files.map((file) => bundleAsSubmission(course, file)));
  const inspected = await inspect(pool, programs);
  return files.map((file, i) => ({
    name: file.replace(/^.*\/|\.ts$/g, ''),
    file,
    declared: validate(Declaration, inspected[i].attempt, file),
    program: programs[i],
  }));
}
