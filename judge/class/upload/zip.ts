// Lists a zip without unpacking it.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import {
  type Entry,
  fromBufferPromise,
  getFileNameLowLevel,
  openPromise,
  type ZipFile,
} from 'yauzl';
import { messageOf } from '../../engine/errors.js';
import { Refusal } from '../../engine/submission/imports.js';
import { count } from '../../engine/values/literal.js';
import { isIgnored } from './ignored-files.js';

/** A file in a zip, or in a platform's download. */
export interface PackedFile {
  /** Its path, with forward slashes. */
  name: string;
  size: number;
  modified: number;
  /** Where the platform numbers its uploads, a later one has a higher number. */
  serial?: number;
  link?: boolean;
  read(): Promise<Buffer>;
}

export interface Zip {
  /** With its folders, whose names end in a slash, and without ignored files. */
  files: PackedFile[];
  /** The names that lead outside the zip's own folder. */
  escaping: string[];
  /** How many entries it has in all. */
  listed: number;
  close(): void;
}

const UTF8_FLAG = 0x800;

export const leadsOutside = (path: string) =>
  /^(\/|[a-z]:\/)/i.test(path) || path.split('/').includes('..');

function nameOf({ generalPurposeBitFlag: flags, fileNameRaw, extraFields }: Entry): string {
  // macOS writes UTF-8 and does not say so.
  const utf8 = Buffer.from(fileNameRaw.toString()).equals(fileNameRaw);
  return getFileNameLowLevel(utf8 ? flags | UTF8_FLAG : flags, fileNameRaw, extraFields, false);
}

/** A Refusal if the archive is at fault, and the error itself if this machine is. */
function blamed(error: unknown): unknown {
  if (error instanceof Refusal || 'syscall' in Object(error)) return error;
  return new Refusal(`it cannot be read as a zip (${messageOf(error).split('. ')[0]})`);
}

function packed(zip: ZipFile, entry: Entry, name: string): PackedFile {
  async function read() {
    if (entry.isEncrypted()) throw new Refusal('it needs a password');
    // yauzl stops an entry that turns out larger than it says.
    const bytes = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Refusal(`${name} is damaged`);
    return bytes;
  }
  return {
    name,
    size: entry.uncompressedSize,
    modified: entry.getLastModDate().getTime(),
    link: ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000,
    read: () => read().catch((error) => Promise.reject(blamed(error))),
  };
}

/** `most` is the greatest number of entries that it may have. */
export async function openZip(file: string | Buffer, most: number): Promise<Zip> {
  let zip: ZipFile | undefined;
  try {
    const options = { decodeStrings: false, autoClose: false };
    zip = await (typeof file === 'string'
      ? openPromise(file, options)
      : fromBufferPromise(file, options));
    if (zip.entryCount > most) throw new Refusal(`it is too large: over ${count(most, 'file')}`);
    const [files, escaping] = [[] as PackedFile[], [] as string[]];
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      const parts = name.split('/').filter((part) => part !== '.' && part !== '');
      if (leadsOutside(name)) escaping.push(name.slice(0, 200));
      else if (!parts.some(isIgnored))
        files.push(packed(zip, entry, parts.join('/') + (name.endsWith('/') ? '/' : '')));
    }
    return { files, escaping, listed: zip.entryCount, close: () => zip?.close() };
  } catch (error) {
    zip?.close();
    throw blamed(error);
  }
}
