import { availableParallelism, totalmem } from 'node:os';
import { UsageError } from '../engine/errors.js';
import { DEFAULT_MEMORY_MB } from '../engine/sandbox/session.js';
import { chooseExercises } from '../host/course/assignment.js';
import type { Course } from '../host/course/course.js';
import type { Manifest } from './output/manifest.js';

/** The exercises that --only or --assignment names, in the course's order. */
export function chosenWork(course: Course, options: { only?: string; assignment?: string }) {
  const { only, assignment } = options;
  const typed = only?.split(/[\s,]+/).filter(Boolean);
  if (typed?.length === 0)
    throw new UsageError('--only is empty. Give it ids joined by commas, or leave it out for all.');
  return chooseExercises(course, typed ?? [], assignment);
}

/** By default one for each core, as far as memory allows every job to reach its limit at once. */
export function jobCount(typed?: string): number {
  if (typed === undefined) {
    const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
    const fitting = Math.floor(memory / 2 ** 20 / DEFAULT_MEMORY_MB) - 1;
    return Math.max(1, Math.min(availableParallelism(), fitting));
  }
  if (/^[1-9]\d*$/.test(typed)) return Number(typed);
  throw new UsageError(`--jobs is "${typed}". Give it a whole number from 1 up.`);
}

export function parseShard(typed = '1/1'): Manifest['shard'] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(typed)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError(`--shard is "${typed}". Give it i/n, with i from 1 to n, as in 2/4.`);
}
