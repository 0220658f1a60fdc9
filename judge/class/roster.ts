// Who is in a class, going by the entries of its folder.
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../engine/errors.js';
import { decodeSource } from '../engine/submission/source.js';
import { digest } from '../host/cache.js';
import { command } from '../host/spelling.js';
import { exerciseFiles } from '../host/submission/files.js';
import { isArchive, isIgnored } from './ignored-files.js';

export interface Student {
  name: string;
  /** Names the student's files in the output. It is unique, and safe on every file system. */
  stem: string;
  /** More than one if, say, a zip lies beside the folder that it was unpacked to. */
  entries: string[];
}

export interface Roster {
  students: Student[];
  /** Loose files, which are nobody's submission. */
  ignored: string[];
}

/** Alphabetical, and unlike a locale's order the same on every machine, as shards need. */
export function byName(a: { name: string }, b: { name: string }): number {
  const [x, y] = [a, b].map(
    ({ name }) => `${name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()}\0${name}`,
  );
  return x < y ? -1 : x > y ? 1 : 0;
}

const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

function stemOf(name: string, names: string[]): string {
  const safe = [...name.replace(/^[^\p{L}\p{N}]|[^\p{L}\p{M}\p{N} ,.'()@+_-]/gu, '_')]
    .slice(0, 50)
    .join('')
    .replace(RESERVED, '_$&');
  const twin = names.some((other) => other !== name && other.toUpperCase() === name.toUpperCase());
  return safe === name && !twin ? name : `${safe}~${digest(name).slice(0, 8)}`;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // It stays on the roster, where it is reported as unreadable.
    return false;
  }
}

function checkIsClass(folder: string, ids: string[]): void {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) {
    const problem = stats
      ? `${folder} is a file${isArchive(folder) ? ', so unpack it first' : ''}`
      : `There is no folder ${folder}`;
    throw new UsageError(`${problem}. Give a folder with one folder or zip for each student.`);
  }
  const [loose] = ids.flatMap((id) => exerciseFiles(folder, id));
  if (loose && isFile(join(folder, loose))) {
    throw new UsageError(
      `${folder} holds ${loose}, so it looks like one submission. Give each student a folder, or run \`${command('check', '--from', folder)}\`.`,
    );
  }
}

/** `out` is where the results go, which may be inside the class. */
export function readRoster(folder: string, ids: string[], out: string): Roster {
  checkIsClass(folder, ids);
  const entries = new Map<string, string[]>();
  const ignored: string[] = [];
  for (const bytes of readdirSync(folder, 'buffer').sort(Buffer.compare)) {
    const path = resolve(folder, bytes.toString());
    const entry = decodeSource(bytes).normalize('NFC');
    if (isIgnored(entry) || path === resolve(out)) continue;
    const file = isFile(path);
    if (file && !isArchive(entry)) {
      ignored.push(entry);
      continue;
    }
    const name = file ? entry.replace(/(\.tar)?\.\w+$/i, '') : entry;
    entries.set(name, [...(entries.get(name) ?? []), path]);
  }
  if (entries.size === 0)
    throw new UsageError(`${folder} has no students. Put in it one folder or zip for each.`);
  const names = [...entries.keys()];
  const students = [...entries].map(([name, paths]) => ({
    name,
    stem: stemOf(name, names),
    entries: paths,
  }));
  return { students: students.sort(byName), ignored };
}
