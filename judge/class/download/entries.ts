// What a folder or a zip holds, as one kind of tree. Nothing is read until it is asked for.
import { readdirSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { decodeSource } from '../../engine/submission/source.js';
import { isIgnored } from '../upload/ignored-files.js';
import { UPLOAD_LIMITS } from '../upload/unpack.js';
import type { PackedFile } from '../upload/zip.js';

export interface Entry {
  name: string;
  /** Where it is on this machine, unless it is in a zip. */
  path?: string;
  /** A file has `file`, and a folder has `children`. */
  file?: PackedFile;
  children?: () => Entry[];
}

export function entryAt(path: string, name: string): Entry {
  try {
    const stats = statSync(path);
    const file = { name, size: stats.size, modified: stats.mtimeMs, read: () => readFile(path) };
    if (stats.isFile()) return { name, path, file };
  } catch {
    // It stays in the class as a folder, and is reported as unreadable when it is opened.
  }
  return { name, path, children: () => folderEntries(path, false) };
}

/** Links are followed only at the top, where the instructor made them. */
export function folderEntries(folder: string, followLinks = true): Entry[] {
  return readdirSync(folder, { withFileTypes: true, encoding: 'buffer' })
    .filter((child) => followLinks || child.isFile() || child.isDirectory())
    .map(({ name }) => name)
    .sort(Buffer.compare)
    .map((bytes) => entryAt(join(folder, bytes.toString()), decodeSource(bytes).normalize('NFC')))
    .filter(({ name }) => !isIgnored(name));
}

/** The tree of a zip's files. A name that ends in a slash is a folder. */
export function packedEntries(files: PackedFile[], depth = 0): Entry[] {
  const entries: Entry[] = [];
  const folders = new Map<string, PackedFile[]>();
  for (const file of files) {
    const [first, ...rest] = file.name.split('/').slice(depth);
    const name = first.normalize('NFC');
    if (name === '') continue;
    if (rest.length === 0) entries.push({ name, file });
    else if (folders.has(name)) folders.get(name)?.push(file);
    else folders.set(name, [file]);
  }
  for (const [name, inner] of folders)
    entries.push({ name, children: () => packedEntries(inner, depth + 1) });
  return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Every file at or below `entry`, as if the entry were at the path `as`. */
export function filesOf({ file, children }: Entry, as: string, depth = 0): PackedFile[] {
  if (file) return [{ ...file, name: as }];
  if (depth > UPLOAD_LIMITS.depth) return [];
  return (children?.() ?? []).flatMap((child) =>
    filesOf(child, posix.join(as, child.name), depth + 1),
  );
}
