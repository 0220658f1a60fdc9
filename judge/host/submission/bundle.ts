import { posix } from 'node:path';
import type { BuildFailure, Loader, Plugin } from 'esbuild';
import type { Program, Sources, Unusable } from '../../engine/program.js';
import { locationIn, OWN } from '../../engine/program.js';
import { ALLOWED_BUILTINS } from '../../engine/sandbox/builtins.js';
import { compile } from './compiler.js';
import {
  exerciseFiles,
  explainMissing,
  Refusal,
  readOwnFile,
  resolveImport,
  SUBMISSION_LIMITS,
} from './files.js';
import { decodeSource } from './source.js';

// Outside esbuild's own namespace, no package.json or tsconfig.json of the submission is consulted.
const LOADERS: Record<string, Loader> = {
  '.js': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.json': 'json',
};

function ownFilesOnly(root: string, sources: Sources, replaced: Sources): Plugin {
  let totalLength = 0;
  const read = (file: string) => {
    const text = replaced.get(file) ?? decodeSource(readOwnFile(root, file));
    const { files, totalBytes } = SUBMISSION_LIMITS;
    totalLength += text.length;
    if (sources.size >= files || totalLength > totalBytes) {
      throw new Refusal(
        `The imports come to over ${files} files or ${totalBytes / 2 ** 20} MB, which is the limit.`,
      );
    }
    sources.set(file, text);
  };
  return {
    name: 'own-files-only',
    setup(build) {
      build.onResolve({ filter: /^/ }, ({ path, importer, namespace }) => {
        if (namespace === 'builtin') return { path, external: true };
        const builtin = path.replace(/^node:/, '');
        if (ALLOWED_BUILTINS.includes(builtin)) return { path: builtin, namespace: 'builtin' };
        if (!/^\.\.?([\\/]|$)/.test(path)) {
          throw new Refusal(
            `"${path}" cannot be imported. You may import your own files (as "./name.js"), node:assert, node:buffer and node:util.`,
          );
        }
        const file = resolveImport(root, namespace === OWN ? importer : '', path);
        if (!sources.has(file)) read(file);
        return { path: file, namespace: OWN };
      });
      build.onLoad({ filter: /^/ }, ({ path, namespace }) => {
        if (namespace === 'builtin') return { contents: `module.exports = require("${path}");` };
        if (namespace !== OWN) throw new Refusal('Import each file by its fixed name.');
        return {
          contents: sources.get(path),
          loader: LOADERS[posix.extname(path).toLowerCase()] ?? 'ts',
        };
      });
    },
  };
}

/** Bundles `entry`, a path within `root`. A file in `replaced` has that text instead of its own. */
export async function bundleFile(
  root: string,
  entry: string,
  replaced: Sources = new Map(),
): Promise<Program | Unusable> {
  const sources: Sources = new Map();
  try {
    const { outputFiles } = await compile({
      stdin: { contents: `import * as all from ${JSON.stringify(`./${entry}`)}; __deliver(all);` },
      bundle: true,
      write: false,
      outfile: 'bundle.js',
      // This format allows a top-level await. No import or export is left in what it gives.
      format: 'esm',
      platform: 'neutral',
      target: 'node20',
      supported: { 'dynamic-import': false },
      define: { 'import.meta': '{}' },
      sourcemap: 'external',
      sourcesContent: false,
      tsconfigRaw: {},
      logLevel: 'silent',
      plugins: [ownFilesOnly(root, sources, replaced)],
    });
    const [map, code] = ['.map', '.js'].map(
      (end) => outputFiles.find(({ path }) => path.endsWith(end))?.text ?? '',
    );
    return { entry, sources, code, map };
  } catch (error) {
    if (error instanceof Refusal)
      return { verdict: 'compile-error', message: error.message, entry, sources };
    const [first] = (error as BuildFailure).errors ?? [];
    if (!first || (first.detail && !(first.detail instanceof Refusal)))
      throw first?.detail ?? error;
    // An error in a plugin is placed in the plugin, with the import that led to it as a note.
    const places = [first, ...first.notes].flatMap(({ location }) => location ?? []);
    const [location] = places.flatMap(({ file, line, column, lineText }) => {
      const symbols = Buffer.from(lineText).toString('utf8', 0, column).length;
      return locationIn(sources, file, line, symbols + 1) ?? [];
    });
    const message = first.text.replaceAll(`"${OWN}:`, '"').slice(0, 500);
    return { verdict: 'compile-error', message, location, entry, sources };
  }
}

/** `ids` are all the course's exercises, whose files are not to be taken for a misnamed one. */
export async function bundleExercise(
  folder: string,
  id: string,
  ids: string[],
): Promise<Program | Unusable> {
  const files = exerciseFiles(folder, id);
  if (files.length === 1) return bundleFile(folder, files[0]);
  const sources = new Map();
  if (files.length === 0) {
    return {
      verdict: 'missing',
      message: explainMissing(
        folder,
        id,
        ids.filter((other) => other !== id),
      ),
      sources,
    };
  }
  const message = `There are both ${files.join(' and ')}, so it is not clear which to judge. Delete or rename one.`;
  return { verdict: 'compile-error', message, sources };
}
