// Data that takes the reference to make. A course builds it on first need and caches it, and a
// handout carries it ready-made.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompressSync, constants } from 'node:zlib';
import { filesOf } from '../../engine/course/outline.js';
import { CourseError } from '../../engine/errors.js';
import { decode } from '../../engine/values/decode.js';
import { FORMAT_VERSION, TRUSTED_LIMIT } from '../../engine/values/format.js';
import { digest, readEntry, seal, unseal, writeEntry } from '../cache.js';
import type { SpecBuild } from '../course/code.js';
import { fingerprintOf } from './generator.js';

export interface CaseFile<T> {
  /** Its file in a handout. */
  name: string;
  /** What it depends on, beside the spec and the reference. */
  key: string;
  /** Gives a `T`, encoded. */
  make(): Promise<Uint8Array>;
  /** Never set: it only carries the type. */
  type?: T;
}

const packFile = (exercise: SpecBuild, name: string) =>
  `${filesOf(exercise.id).practice}/${name}.v${FORMAT_VERSION}.br`;

function unpack(exercise: SpecBuild, name: string): Uint8Array {
  const file = packFile(exercise, name);
  let body: Buffer | undefined;
  try {
    body = unseal(name, readFileSync(join(exercise.course.root, file)));
  } catch {
    // Told below, like any other damage.
  }
  if (body) return brotliDecompressSync(body);
  throw new CourseError(
    `${file} is missing or damaged. Get a fresh copy of the handout, and move your work/ folder into it.`,
  );
}

/** The data, encoded. Not in a handout. */
export async function preparedBytes(
  exercise: SpecBuild,
  caseFile: CaseFile<unknown>,
  onMake?: () => void,
): Promise<Uint8Array> {
  const key = digest(
    `prepared ${FORMAT_VERSION}`,
    await fingerprintOf(exercise),
    caseFile.name,
    caseFile.key,
  );
  const entry = readEntry(key);
  if (entry) return entry;
  onMake?.();
  const bytes = await caseFile.make();
  writeEntry(key, bytes);
  return bytes;
}

/** `onMake` is called if this will take a while. */
export function prepared<T>(
  exercise: SpecBuild,
  caseFile: CaseFile<T>,
  onMake?: () => void,
): Promise<T> {
  const load = async () => {
    const { handout } = exercise.course.outline;
    const bytes = handout
      ? unpack(exercise, caseFile.name)
      : await preparedBytes(exercise, caseFile, onMake);
    return decode(bytes, TRUSTED_LIMIT);
  };
  const key = `${caseFile.name} ${caseFile.key}`;
  if (!exercise.prepared.has(key)) {
    // A failure is not kept, since the run that wanted this may only have been cancelled.
    const loading = load();
    loading.catch((error) => error instanceof CourseError || exercise.prepared.delete(key));
    exercise.prepared.set(key, loading);
  }
  return exercise.prepared.get(key) as Promise<T>;
}

/** The file that gives a handout this data. */
export async function pack(exercise: SpecBuild, caseFile: CaseFile<unknown>) {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: 24 };
  const body = await promisify(brotliCompress)(await preparedBytes(exercise, caseFile), { params });
  return { file: packFile(exercise, caseFile.name), bytes: seal(caseFile.name, body) };
}
