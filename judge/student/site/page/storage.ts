// What the page keeps in the browser. Each thing has a key of its own, so two tabs that work on
// different files never write over each other.

/** The version is in every key, so a later form cannot be misread, or overwritten, by this one. */
export const STORAGE_VERSION = 1;
const ROOT = `bwt-kit/v${STORAGE_VERSION}`;

export type Kind = 'file' | 'backup' | 'result' | 'hints' | 'page';
export type Trouble = 'refused' | 'full';

export interface CourseStorage {
  get(kind: Kind, name: string): string | undefined;
  /** False if the browser did not take it. It is then held for as long as the tab is open. */
  set(kind: Kind, name: string, value: string | undefined): boolean;
  names(kind: Kind): string[];
  trouble(): Trouble | undefined;
  /** Whether closing the tab would lose a learner's code. */
  hasUnsavedWork(): boolean;
}

/** A site keeps the name that it first used at its address, so renaming a course loses no work. */
function nameAt(storage: Storage, address: string, name: string): string {
  const key = `${ROOT}/address/${address.replace(/index\.html$/, '')}`;
  const known = storage.getItem(key);
  try {
    if (known === null) storage.setItem(key, name);
  } catch {
    // A full store can still be read, and the first save will say that it is full.
  }
  return known ?? name;
}

/** `open` throws in a browser that refuses storage. */
export function openStorage(open: () => Storage, address: string, name: string): CourseStorage {
  let storage: Storage | undefined;
  let course = name;
  try {
    course = nameAt(open(), address, name);
    storage = open();
  } catch {
    // `trouble` tells of it.
  }
  const prefix = (kind: Kind) => `${ROOT}/course/${encodeURIComponent(course)}/${kind}/`;
  const unsaved = new Map<string, string | undefined>();

  function write(key: string, value: string | undefined): boolean {
    unsaved.set(key, value);
    if (!storage) return false;
    try {
      if (value === undefined) storage.removeItem(key);
      else storage.setItem(key, value);
      return unsaved.delete(key);
    } catch {
      return false;
    }
  }
  const read = (key: string) =>
    unsaved.has(key) ? unsaved.get(key) : (storage?.getItem(key) ?? undefined);

  return {
    get: (kind, item) => read(prefix(kind) + item),
    set(kind, item, value) {
      const saved = write(prefix(kind) + item, value);
      // There may be room again for what was turned away earlier.
      if (saved) for (const [key, held] of [...unsaved]) write(key, held);
      return saved;
    },
    names(kind) {
      const stored = Array.from({ length: storage?.length ?? 0 }, (_, i) => storage?.key(i) ?? '');
      return [...new Set([...stored, ...unsaved.keys()])]
        .filter((key) => key.startsWith(prefix(kind)) && read(key) !== undefined)
        .map((key) => key.slice(prefix(kind).length))
        .sort();
    },
    trouble() {
      if (!storage) return 'refused';
      return unsaved.size > 0 ? 'full' : undefined;
    },
    hasUnsavedWork: () => [...unsaved.keys()].some((key) => key.startsWith(prefix('file'))),
  };
}
