// Writes one student's files into a folder. Only a file that could be judged can get them refused.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { Refusal, SUBMISSION_LIMITS } from '../../engine/submission/imports.js';
import { count } from '../../engine/values/literal.js';
import { safeName } from '../file-names.js';
import { isArchive } from './ignored-files.js';
import type { Naming } from './naming.js';
import { leadsOutside, type PackedFile } from './zip.js';

/** For one student's source files. Any other file, as in node_modules, counts towards `listed` alone. */
export const UPLOAD_LIMITS = { listed: 100_000, files: 5000, bytes: 64 * 2 ** 20, depth: 20 };

/** What a student's files may still come to. */
export const newAllowance = () => ({
  listed: UPLOAD_LIMITS.listed,
  sources: { files: UPLOAD_LIMITS.files, bytes: UPLOAD_LIMITS.bytes },
  archives: { files: 100, bytes: 256 * 2 ** 20 },
  others: { files: 1000, bytes: 16 * 2 ** 20 },
});
type Allowance = ReturnType<typeof newAllowance>;

/** What a file system says of a name that it holds already, or cannot hold. */
const TAKEN = ['EEXIST', 'ENOTDIR', 'EISDIR', 'ENOENT', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ'];

const partsOf = (name: string) => name.split('/').map(safeName);
const isTooDeep = ({ name }: PackedFile) => name.split('/').length > UPLOAD_LIMITS.depth;

/** As many of the files as fit, in their order. */
function fitting(files: PackedFile[], room: { files: number; bytes: number }): PackedFile[] {
  return files.filter((file) => {
    if (isTooDeep(file) || room.files < 1 || file.size > room.bytes) return false;
    room.files--;
    room.bytes -= file.size;
    return true;
  });
}

/** The files to unpack, and the archives that are too large. No byte is read to tell. */
export function withinLimits(all: PackedFile[], left: Allowance, { isSource }: Naming) {
  const files = all.filter(({ name }) => !name.endsWith('/'));
  const sources = files.filter(({ name }) => isSource(name));
  if (sources.some(isTooDeep))
    throw new Refusal(`it is too deep: over ${UPLOAD_LIMITS.depth} folders, one in another`);
  if (sources.length > left.sources.files)
    throw new Refusal(`it is too large: over ${count(UPLOAD_LIMITS.files, 'file')}`);
  if (fitting(sources, left.sources).length < sources.length)
    throw new Refusal(`it is too large: over ${UPLOAD_LIMITS.bytes / 2 ** 20} MB when unpacked`);

  const rank = ({ name }: PackedFile) => (/\.json$/i.test(name) ? 0 : name.split('/').length);
  const rest = files
    .filter(({ name }) => !isSource(name))
    .sort((a, b) => rank(a) - rank(b) || a.size - b.size);
  const archives = rest.filter(({ name }) => isArchive(name));
  const packed = fitting(archives, left.archives);
  // An answer may import one of the others, or be misnamed as one, so the small ones are kept.
  const small = rest.filter(
    ({ name, size }) => !isArchive(name) && size <= SUBMISSION_LIMITS.fileBytes,
  );
  return {
    wanted: [...sources, ...packed, ...fitting(small, left.others)],
    tooLarge: archives.filter((file) => !packed.includes(file)),
  };
}

function writeNew(path: string, bytes: Buffer): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes, { flag: 'wx' });
    return true;
  } catch (error) {
    if (TAKEN.includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

async function unpackFile({ name, link, read }: PackedFile, into: string): Promise<void> {
  const bytes = await read();
  // No link is ever made. One that stays inside becomes a file, as it does on Windows.
  const target = link ? bytes.toString('utf8', 0, 4096) : '';
  if (target.startsWith('/') || leadsOutside(posix.join(posix.dirname(name), target)))
    throw new Refusal(`the link ${name} leads outside its folder`);
  const parts = partsOf(name);
  // A second file of one name is a rival to the first, as it would be in any other folder.
  const written = ['', 'again'].some((aside) => writeNew(join(into, aside, ...parts), bytes));
  if (!written)
    throw new Refusal(`${name.slice(0, 200)} is in it too often, or cannot be the name of a file`);
}

/** Throws a Refusal if a source file is at fault, and anything else if this machine is. */
export async function unpack(
  files: PackedFile[],
  into: string,
  { isSource }: Naming,
): Promise<void> {
  for (const file of files) {
    await unpackFile(file, into).catch((error) => {
      if (isSource(file.name) || !(error instanceof Refusal)) throw error;
      // Left empty, an archive is reported as unreadable, and costs only what is nowhere else.
      if (isArchive(file.name)) writeNew(join(into, ...partsOf(file.name)), Buffer.alloc(0));
    });
  }
}
