import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

// An `import` would also load streams and promises, which takes a tenth as long as starting Node.
const fs = process.getBuiltinModule('node:fs');

const SEAL_BYTES = 32;
const MAX_AGE_MS = 30 * 24 * 3600 * 1000;
const MAX_TOTAL_BYTES = 2 ** 30;

function homeFolder() {
  try {
    return isAbsolute(homedir()) && fs.existsSync(homedir()) ? homedir() : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined for a user with no home folder, as in many containers. */
export function cacheFolder() {
  const { BWT_KIT_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (BWT_KIT_CACHE) return BWT_KIT_CACHE;
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'bwt-kit', 'Cache');
  const isMac = process.platform === 'darwin';
  if (XDG_CACHE_HOME && !isMac) return join(XDG_CACHE_HOME, 'bwt-kit');
  const home = homeFolder();
  return home && join(home, isMac ? 'Library/Caches' : '.cache', 'bwt-kit');
}

/** The engine's `digest`, by Node's own hash, which is quicker. @param {(string | Uint8Array)[]} parts */
export function digest(...parts) {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

/** Puts a checksum before the bytes. @param {string} name @param {Uint8Array} body */
export function seal(name, body) {
  return Buffer.concat([Buffer.from(digest(name, body), 'hex'), body]);
}

/** The sealed bytes, unless damaged or sealed under another name. @param {string} name @param {Buffer} sealed */
export function unseal(name, sealed) {
  const body = sealed.subarray(SEAL_BYTES);
  return sealed.toString('hex', 0, SEAL_BYTES) === digest(name, body) ? body : undefined;
}

/** An entry that is absent, unreadable or damaged is a miss. @param {string} key from `digest` */
export function readEntry(key) {
  const folder = cacheFolder();
  try {
    return folder ? unseal(key, fs.readFileSync(join(folder, key))) : undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} key from `digest` @param {Uint8Array} body */
export function writeEntry(key, body) {
  const folder = cacheFolder();
  if (!folder) return;
  try {
    // Entries may hold the answers for a secret seed.
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const draft = join(folder, `${key}.${process.pid}`);
    fs.writeFileSync(draft, seal(key, body), { mode: 0o600 });
    fs.renameSync(draft, join(folder, key));
    if (key.endsWith('0')) prune(folder);
  } catch {
    // A cache that cannot be written costs time and nothing else.
  }
}

/** Drops old entries, and nothing else that the folder may hold. @param {string} folder */
function prune(folder) {
  const entries = fs
    .readdirSync(folder)
    .filter((name) => /^[0-9a-f]{64}(\.\d+)?$/.test(name))
    .map((name) => ({ path: join(folder, name), stats: fs.statSync(join(folder, name)) }))
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let total = 0;
  for (const { path, stats } of entries) {
    total += stats.size;
    if (total > MAX_TOTAL_BYTES || Date.now() - stats.mtimeMs > MAX_AGE_MS) fs.rmSync(path);
  }
}
