// The files in which a handout carries its cases: a checksum, then an encoded value under Brotli.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompressSync, constants } from 'node:zlib';
import { filesOf } from '../../engine/course/outline.js';
import { CourseError } from '../../engine/errors.js';
import { encode } from '../../engine/values/encode.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import { digest, readEntry, seal, unseal, writeEntry } from '../cache.js';
import type { SpecBuild } from '../course/code.js';
import { decode } from '../decode.js';
import { type Compact, compact, expand } from './compact.js';

/** Version 1 holds the value as it is, and version 2 its `Compact` form. */
const VERSION = 2;
/** Brotli's quality 10 saves a tenth, but takes about a second for each megabyte. */
const THOROUGH_BYTES = 8e6;

export const packedFile = (id: string, name: string, version = VERSION) =>
  `${filesOf(id).practice}/${name}.v${version}.br`;

export function readPacked({ course, id }: SpecBuild, name: string): unknown {
  const path = (version: number) => join(course.root, packedFile(id, name, version));
  const version = [VERSION, 1].find((each) => existsSync(path(each))) ?? VERSION;
  let body: Buffer | undefined;
  try {
    body = unseal(name, readFileSync(path(version)));
  } catch {
    // Told below, like any other damage.
  }
  if (!body) {
    throw new CourseError(
      `${packedFile(id, name, version)} is missing or damaged. Get a fresh copy of the handout, and move your work/ folder into it.`,
    );
  }
  const value = decode(brotliDecompressSync(body), TRUSTED_LIMIT);
  return version === 1 ? value : expand(value as Compact);
}

/** What the file holds for an encoded value. */
export async function packedBytes(name: string, encoded: Uint8Array): Promise<Uint8Array> {
  const key = digest(`packed ${VERSION}`, encoded);
  const entry = readEntry(key);
  if (entry) return seal(name, entry);
  const bytes = encode(compact(decode(encoded, TRUSTED_LIMIT)), TRUSTED_LIMIT);
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: bytes.length <= THOROUGH_BYTES ? 10 : 6,
    [constants.BROTLI_PARAM_LGWIN]: 24,
  };
  const body = await promisify(brotliCompress)(bytes, { params });
  writeEntry(key, body);
  return seal(name, body);
}
