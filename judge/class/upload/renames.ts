// Platforms and browsers rename a file whose name they have seen before. This undoes that.
import { posix } from 'node:path';
import { SUBMISSION_LIMITS } from '../../engine/submission/imports.js';
import { decodeSource } from '../../engine/submission/source.js';
import { isArchive } from './ignored-files.js';
import type { Naming } from './naming.js';
import type { PackedFile } from './zip.js';

/** A number, or the random id that Canvas may use in its place. */
const COPY = /(?:-|[\s+_]?\(| )(\d{1,3})\)?$|-[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
/** Unpacking or zipping gives files times that differ by moments, which says nothing of their age. */
const SAME_TIME_MS = 60_000;

interface Copy {
  file: PackedFile;
  original: string;
  number: number;
}

const byAge = ({ file: a, number: m }: Copy, { file: b, number: n }: Copy) =>
  (a.serial ?? 0) - (b.serial ?? 0) ||
  (Math.abs(a.modified - b.modified) > SAME_TIME_MS ? a.modified - b.modified : m - n);

const stemOf = (path: string) => posix.parse(path).name.normalize('NFC').toLowerCase();

/** The last part of every path that the code may import, whatever its language. */
async function importedStems(
  files: PackedFile[],
  { isSource, importsIn }: Naming,
): Promise<string[]> {
  const stems: string[] = [];
  for (const { name, size, read } of files) {
    if (!isSource(name) || size > SUBMISSION_LIMITS.fileBytes) continue;
    for (const path of importsIn(name, decodeSource(await read()))) stems.push(stemOf(path));
  }
  return stems;
}

/** The file as a copy of a name that is `wanted`, if it is one. */
function asCopy(file: PackedFile, wanted: Set<string>): Copy | undefined {
  const { dir, name, ext } = posix.parse(file.name);
  let [stem, number] = [name, 0];
  const isDone = () => !isArchive(ext) && wanted.has(stemOf(stem + ext));
  for (let match = COPY.exec(stem); match && !isDone(); match = COPY.exec(stem))
    [stem, number] = [stem.slice(0, match.index), number + Number(match[1] ?? 1)];
  const original = posix.join(dir, stem + ext);
  return isDone() || isArchive(ext) ? { file, original, number } : undefined;
}

export interface Renamed {
  files: PackedFile[];
  /** Where one of several copies was chosen. */
  notes: string[];
  /** Where there was only one. */
  remarks: string[];
  /** Archives of which there is a later copy, the latest first. They may still hold work that the later one lacks. */
  superseded: string[];
}

/**
 * A name gets its number taken off only if that gives an exercise's name, or what code imports.
 * `uploaded` says that the files at the top went through the platform one by one.
 */
export async function undoRenames(
  files: PackedFile[],
  naming: Naming,
  uploaded: boolean,
): Promise<Renamed> {
  const names = files.map(({ name }) => name);
  if (!names.some((name) => COPY.test(stemOf(name))) && new Set(names).size === names.length)
    return { files, notes: [], remarks: [], superseded: [] };

  const wanted = new Set([...naming.ids, ...(await importedStems(files, naming))]);
  const families = new Map<string, Copy[]>();
  for (const copy of files.flatMap((file) => asCopy(file, wanted) ?? [])) {
    const key = copy.original.toLowerCase();
    families.set(key, [...(families.get(key) ?? []), copy]);
  }
  const kept = new Set(files);
  const [notes, remarks, superseded]: string[][] = [[], [], []];
  for (const [name, copies] of families) {
    // Within the student's own folder, the exact name is the file that `check` judged.
    const isOwn = !uploaded || name.includes('/');
    if (isOwn && copies.some(({ file, original }) => file.name === original)) continue;
    const [latest, ...older] = copies.sort(byAge).reverse();
    const olderNames = older.map(({ file }) => file.name);
    const rivals = `${latest.file.name} is the latest copy, so it goes before ${olderNames.join(' and ')}.`;
    if (older.length > 0) notes.push(rivals);
    if (isArchive(latest.original)) {
      superseded.push(...olderNames.filter((name) => name !== latest.file.name));
      for (const { file } of older) if (file.name === latest.file.name) kept.delete(file);
      continue;
    }
    if (older.length === 0 && latest.original !== latest.file.name)
      remarks.push(`${latest.file.name} was taken for ${latest.original}.`);
    for (const { file } of copies) kept.delete(file);
    kept.add({ ...latest.file, name: latest.original });
  }
  return { files: [...kept], notes, remarks, superseded };
}
