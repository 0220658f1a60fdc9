// What the learner has passed so far. It only steers them through the course: no mark reads it.

import { existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import * as v from 'valibot';
import { messageOf } from '../../engine/errors.js';
import { FileBusy, whenFree } from '../../host/files/busy.js';
import { writeWhole } from '../../host/files/write.js';
import { displayPath } from '../../host/spelling.js';
import { withLock } from './lock.js';
import { STATE_FOLDER } from './work.js';

const VERSION = 1;

const Entry = v.looseObject({
  /** How many hints have been shown. */
  hints: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  /** An edit that mends the files with this digest, for `hint`. */
  mend: v.optional(v.looseObject({ words: v.string(), digest: v.string() })),
  /** Whether it has ever passed. */
  solved: v.optional(v.boolean()),
  /** The latest verdict, with the files that it was given for and their digest. */
  judged: v.optional(
    v.looseObject({
      verdict: v.string(),
      score: v.number(),
      files: v.array(v.string()),
      digest: v.string(),
    }),
  ),
});
const Stored = v.looseObject({
  version: v.literal(VERSION),
  exercises: v.record(v.string(), Entry),
});

export type Entry = v.InferOutput<typeof Entry>;
export type Progress = v.InferOutput<typeof Stored>;

const empty = (): Progress => ({ version: VERSION, exercises: {} });

function readJson(file: string): { version?: unknown } | null {
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  } catch {
    return null;
  }
}

/** A newer kit's file is left for that kit, and this one keeps its own beside it. */
function progressFile(work: string): string {
  const file = join(work, STATE_FOLDER, 'progress.json');
  const isNewer = Number(readJson(file)?.version) > VERSION;
  return isNewer ? join(work, STATE_FOLDER, `progress.v${VERSION}.json`) : file;
}

function parse(file: string): Progress | undefined {
  const json = readJson(file);
  return v.is(Stored, json) ? json : undefined;
}

/** What to tell a learner whose progress may seem to be lost. */
export function newerProgressWarning(work: string): string | undefined {
  const file = progressFile(work);
  if (basename(file) === 'progress.json') return undefined;
  return `progress.json was written by a newer bwt-kit, and is left as it is. Until you update the kit, your progress is kept in ${displayPath(file)}.`;
}

/** A file that is absent or damaged reads as empty, and `catchUp` then rebuilds it. */
export function readProgress(work: string): Progress {
  return parse(progressFile(work)) ?? empty();
}

export function entryOf({ exercises }: Progress, id: string): Entry {
  return Object.hasOwn(exercises, id) ? exercises[id] : {};
}

/**
 * Reads again, under a lock, just before it writes, so that another run's changes are kept.
 * A folder that cannot be written can still be judged, so then it gives what to tell the learner.
 */
export function updateProgress(work: string, id: string, change: Entry): string | undefined {
  let file = progressFile(work);
  try {
    mkdirSync(dirname(file), { recursive: true });
    withLock(file, () => {
      // A file that another program has locked must not pass for a damaged one.
      if (statSync(file, { throwIfNoEntry: false })?.isFile())
        whenFree(file, () => readFileSync(file));
      file = progressFile(work);
      const stored = parse(file);
      if (!stored && existsSync(file)) renameSync(file, `${file}.damaged`);
      const progress = stored ?? empty();
      progress.exercises[id] = { ...entryOf(progress, id), ...change };
      writeWhole(file, `${JSON.stringify(progress, null, 2)}\n`, { durable: false });
    });
    return undefined;
  } catch (error) {
    if (!(error instanceof FileBusy || (error as NodeJS.ErrnoException).syscall)) throw error;
    return `Your progress was not stored. ${messageOf(error)}`;
  }
}
