// Data that takes the reference to make. A course builds it on first need and caches it, and a
// handout carries it ready-made.

import { CourseError } from '../../engine/errors.js';
import { FORMAT_VERSION, TRUSTED_LIMIT } from '../../engine/values/format.js';
import { digest, readEntry, writeEntry } from '../cache.js';
import type { SpecBuild } from '../course/code.js';
import { decode } from '../decode.js';
import { fingerprintOf } from './materials.js';
import { packedBytes, packedFile, readPacked } from './packed.js';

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
  const load = async () =>
    exercise.course.outline.handout
      ? readPacked(exercise, caseFile.name)
      : decode(await preparedBytes(exercise, caseFile, onMake), TRUSTED_LIMIT);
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
  const bytes = await packedBytes(caseFile.name, await preparedBytes(exercise, caseFile));
  return { file: packedFile(exercise.id, caseFile.name), bytes };
}
