import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { type Entry, getFileNameLowLevel, openPromise, type ZipFile } from 'yauzl';
import { messageOf } from '../engine/errors.js';
import { Refusal } from '../engine/submission/imports.js';
import { count } from '../engine/values/literal.js';
import { isIgnored } from './ignored-files.js';

/** For one student. An ignored name such as node_modules counts towards `listed` alone. */
export const UPLOAD_LIMITS = { listed: 100_000, files: 5000, bytes: 64 * 2 ** 20, depth: 20 };

/** How much a student's archives have come to so far. */
export interface Tally {
  listed: number;
  files: number;
  bytes: number;
}

/** What a file system says of a name that it cannot hold, or holds already. */
const BAD_NAME = ['EEXIST', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ'];
const UTF8_FLAG = 0x800;

function nameOf({ generalPurposeBitFlag: flags, fileNameRaw, extraFields }: Entry): string {
  // macOS writes UTF-8 and does not say so.
  const utf8 = Buffer.from(fileNameRaw.toString()).equals(fileNameRaw);
  return getFileNameLowLevel(utf8 ? flags | UTF8_FLAG : flags, fileNameRaw, extraFields, false);
}

const isAbsolute = (path: string) => /^(\/|[a-z]:)/i.test(path);
const isLink = (entry: Entry) => ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000;

function add(tally: Tally, what: keyof Tally, amount: number): void {
  tally[what] += amount;
  const limit = UPLOAD_LIMITS[what];
  if (tally[what] <= limit) return;
  const most = what === 'bytes' ? `${limit / 2 ** 20} MB when unpacked` : count(limit, 'file');
  throw new Refusal(`it is too large: over ${most}`);
}

/** The whole list is checked before a byte is unpacked. */
async function wantedEntries(zip: ZipFile, tally: Tally): Promise<[string, Entry][]> {
  add(tally, 'listed', zip.entryCount);
  const wanted: [string, Entry][] = [];
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    const parts = name.split('/').filter((part) => part !== '.' && part !== '');
    if (isAbsolute(name) || parts.includes('..'))
      throw new Refusal(`${name.slice(0, 200)} leads outside its folder`);
    if (name.endsWith('/') || parts.some(isIgnored)) continue;
    if (parts.length > UPLOAD_LIMITS.depth)
      throw new Refusal(`it is too deep: over ${UPLOAD_LIMITS.depth} folders, one in another`);
    if (entry.isEncrypted()) throw new Refusal('it needs a password');
    add(tally, 'files', 1);
    // yauzl stops an entry that turns out larger than it says.
    add(tally, 'bytes', entry.uncompressedSize);
    wanted.push([parts.join('/'), entry]);
  }
  return wanted;
}

async function unpackEntry(zip: ZipFile, name: string, entry: Entry, into: string) {
  const bytes = await buffer(await zip.openReadStreamPromise(entry));
  if (crc32(bytes) !== entry.crc32) throw new Refusal(`${name} is damaged`);
  // No link is ever made. One that stays inside becomes a file, as it does on Windows.
  const target = isLink(entry) ? bytes.toString('utf8', 0, 4096) : '';
  if (isAbsolute(target) || posix.join(posix.dirname(name), target).split('/')[0] === '..')
    throw new Refusal(`the link ${name} leads outside its folder`);
  try {
    mkdirSync(dirname(join(into, name)), { recursive: true });
    writeFileSync(join(into, name), bytes, { flag: 'wx' });
  } catch (error) {
    if (!BAD_NAME.includes((error as NodeJS.ErrnoException).code ?? '') && !name.includes('\0'))
      throw error;
    throw new Refusal(`${name.slice(0, 200)} is in it twice, or cannot be the name of a file`);
  }
}

/** Throws a Refusal if the archive is at fault, and anything else if this machine is. */
export async function unzip(file: string, into: string, tally: Tally): Promise<void> {
  let zip: ZipFile | undefined;
  try {
    zip = await openPromise(file, { decodeStrings: false, autoClose: false });
    mkdirSync(into, { recursive: true });
    for (const [name, entry] of await wantedEntries(zip, tally))
      await unpackEntry(zip, name, entry, into);
  } catch (error) {
    if (error instanceof Refusal || 'syscall' in Object(error)) throw error;
    throw new Refusal(`it cannot be read as a zip (${messageOf(error).split('. ')[0]})`);
  } finally {
    zip?.close();
  }
}
