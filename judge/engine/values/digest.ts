import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** A hash that tells `['ab', 'c']` from `['a', 'bc']`. Stored files hold these, so it must not change. */
export function digest(...parts: string[]): string {
  const hash = sha256.create();
  for (const part of parts) hash.update(utf8ToBytes(`${part.length}:${part}`));
  return bytesToHex(hash.digest());
}
