// Events from the file system only say when to look. What counts is a comparison of the files, so
// it makes no difference how an editor saves, and a timer covers for events that never come.
import { type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join, posix } from 'node:path';
import { watch } from 'chokidar';
import { SUBMISSION_LIMITS } from '../../engine/submission/imports.js';
import { digest } from '../../host/cache.js';

const POLL_MS = 300;
/** One save is several events. */
const SETTLE_MS = 3;
/** An editor may empty a file, or move it away, before it writes the new one. */
const REWRITE_MS = 100;
const MAX_DEPTH = 5;
const EMPTY = 'empty';

/** For each file that could be imported, a text that changes when it is saved. */
type Stamps = Map<string, string>;

const isIgnored = (name: string) => name.startsWith('.') || name === 'node_modules';
/** Beside the endings of answers, those of the files that an answer may use. */
const IMPORTED = ['.json', '.h', '.hpp'];
const isImportable = (name: string, endings: string[]) =>
  [...endings, ...IMPORTED].includes(extname(name).toLowerCase());

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isIgnored(name));
  } catch {
    return [];
  }
}

function stampOf(file: string): string {
  try {
    const { size, mtimeMs } = statSync(file);
    if (size === 0) return EMPTY;
    // Some file systems keep the time to the second only.
    return digest(`${mtimeMs}`, size > SUBMISSION_LIMITS.fileBytes ? '' : readFileSync(file));
  } catch {
    return EMPTY;
  }
}

function* stampsIn(
  root: string,
  endings: string[],
  folder = '',
  depth = 0,
): Generator<[string, string]> {
  for (const entry of entriesOf(join(root, folder))) {
    const file = posix.join(folder, entry.name);
    if (entry.isDirectory() && depth < MAX_DEPTH) yield* stampsIn(root, endings, file, depth + 1);
    else if (isImportable(file, endings)) yield [file, stampOf(join(root, file))];
  }
}

export interface Saves {
  /** Takes the files as they now are, without a report. */
  catchUp(): void;
  close(): Promise<void>;
}

/** Calls `onSave` with the files below `root` that were saved, made or removed. */
export function watchSaves(
  root: string,
  endings: string[],
  onSave: (files: string[]) => void,
): Saves {
  let known: Stamps = new Map(stampsIn(root, endings));
  let waitedForRewrite = false;
  let timer = setTimeout(look, POLL_MS);

  function lookIn(delayMs: number) {
    clearTimeout(timer);
    timer = setTimeout(look, delayMs);
  }

  function look() {
    const now: Stamps = new Map(stampsIn(root, endings));
    const changed = [...new Set([...known.keys(), ...now.keys()])].filter(
      (file) => known.get(file) !== now.get(file),
    );
    const halfSaved = changed.some((file) => (now.get(file) ?? EMPTY) === EMPTY);
    waitedForRewrite = halfSaved && !waitedForRewrite;
    if (waitedForRewrite) return lookIn(REWRITE_MS);
    lookIn(POLL_MS);
    known = now;
    if (changed.length > 0) onSave(changed);
  }

  const events = watch(root, {
    ignored: (path) => path !== root && isIgnored(basename(path)),
    ignoreInitial: true,
    followSymlinks: false,
    depth: MAX_DEPTH,
  })
    // The other events are held back to be merged, which would delay a quick second save.
    .on('raw', (_event, path) => {
      if (!path || isImportable(path, endings)) lookIn(SETTLE_MS);
    })
    // A system may refuse to watch any more files, and the timer does without.
    .on('error', () => {});

  return {
    catchUp() {
      known = new Map(stampsIn(root, endings));
    },
    close() {
      clearTimeout(timer);
      return events.close();
    },
  };
}
