import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { digest, readEntry, writeEntry } from '../cache.js';
import { kitRoot } from '../kit.js';

// Not imported, for the reason given in ../cache.js.
const { statSync } = process.getBuiltinModule('node:fs');

/** @typedef {{ code: string, map: string }} Build */

/** Loading esbuild takes longer than most cached runs, so it waits until it is needed. */
export function esbuild() {
  const require = createRequire(join(kitRoot, 'package.json'));
  return /** @type {typeof import('esbuild')} */ (require('esbuild'));
}

/** @param {string} file */
function stamp(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats
    ? { changed: stats.ctimeMs, id: `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` }
    : undefined;
}

/**
 * Bundles trusted code into one CommonJS script, and keeps it until one of its files changes.
 * @param {string[]} key what tells this build from others, beside its options
 * @param {import('esbuild').BuildOptions & { absWorkingDir: string }} options
 * @returns {Promise<Build>}
 */
export async function cachedBuild(key, options) {
  const name = digest('build 1', kitRoot, JSON.stringify(options), ...key);
  const entry = readEntry(name);
  if (entry) {
    const split = entry.indexOf('\n');
    const { stamps, map } = JSON.parse(entry.toString('utf8', 0, split));
    const fresh = Object.keys(stamps).every((file) => stamp(file)?.id === stamps[file]);
    if (fresh) return { code: entry.toString('utf8', split + 1), map };
  }

  const started = Date.now();
  const { outputFiles, metafile } = await esbuild().build({
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    outfile: 'bundle.js',
    logLevel: 'silent',
    tsconfigRaw: {},
    supported: { 'dynamic-import': false },
    ...options,
    write: false,
    metafile: true,
  });
  /** @param {string} ending */
  const output = (ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  const build = { code: output('.js'), map: output('.map') };

  const files = Object.keys(metafile.inputs).map((file) => resolve(options.absWorkingDir, file));
  const stamped = files.map((file) => ({ file, ...stamp(file) }));
  // A file saved during the build may be newer than what was read from it.
  if (stamped.every(({ changed = 0 }) => changed < started - 20)) {
    const stamps = Object.fromEntries(stamped.map(({ file, id }) => [file, id]));
    writeEntry(name, Buffer.from(`${JSON.stringify({ stamps, map: build.map })}\n${build.code}`));
  }
  return build;
}
