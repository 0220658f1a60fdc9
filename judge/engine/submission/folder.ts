import type { Sources } from '../program.js';

/** A submission's files, on a disk or in a page. Paths are from its top, with forward slashes. */
export interface Folder {
  /** Sorted, and empty for what is no folder. */
  namesIn(path: string): string[];
  isFolder(path: string): boolean;
  /** Empty for what cannot be read. */
  textOf(file: string): string;
  /** The course's starter for an exercise of this id, if there is one. */
  starterOf(id: string): string | undefined;
}

/** Letter case and the Unicode form of a name never matter, so what works on macOS or Windows works here. */
export const fold = (name: string) => name.normalize('NFC').toLowerCase();

/** Files that are held in memory. */
export function folderOf(files: Sources): Folder {
  const namesIn = (path: string) => {
    const start = path ? `${path}/` : '';
    const below = [...files.keys()].filter((file) => file.startsWith(start));
    return [...new Set(below.map((file) => file.slice(start.length).split('/')[0]))].sort();
  };
  return {
    namesIn,
    isFolder: (path) => namesIn(path).length > 0,
    textOf: (file) => files.get(file) ?? '',
    starterOf: () => undefined,
  };
}
