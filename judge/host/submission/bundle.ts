import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { BuildFailure, Loader, Plugin } from 'esbuild';
import type { Program, Sources, Unusable } from '../../engine/program.js';
import { locationIn, OWN } from '../../engine/program.js';
import type { Language } from '../../engine/programs/language.js';
import { importRefusal } from '../../engine/sandbox/builtins.js';
import { FILE_NAMES, withParent } from '../../engine/sandbox/stand-ins.js';
import { type Given, noteOnCopy } from '../../engine/submission/given.js';
import { Refusal, resolveImport, SUBMISSION_LIMITS } from '../../engine/submission/imports.js';
import { pastedLine } from '../../engine/submission/pasted.js';
import { decodeSource } from '../../engine/submission/source.js';
import type { Course } from '../course/course.js';
import { isBundled, languageOf } from '../programs/languages.js';
import { asMainScript, BUNDLE_FILE } from '../programs/script.js';
import { allowedLanguages, isProgram } from '../programs/settings.js';
import { codeOf, readSource } from '../programs/source.js';
import { compile } from './compiler.js';
import {
  answerFiles,
  explainMissing,
  folderView,
  isCourseCode,
  readOrEmpty,
  readOwnFile,
} from './files.js';
import { GIVEN, givenFilesFirst } from './given-plugin.js';

// Outside esbuild's own namespace, no package.json or tsconfig.json of the submission is consulted.
const LOADERS: Record<string, Loader> = {
  '.js': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.json': 'json',
};

const DEFINED = Object.fromEntries(
  Object.entries(FILE_NAMES).map(([name, value]) => [name, JSON.stringify(value)]),
);

export interface BundleOptions {
  /** A file in here has this text instead of its own. */
  replaced?: Sources;
  /** Given for a learner's code: the course that it answers. */
  course?: Course;
  /** This file is run, and not imported. */
  main?: string;
}

function ownFilesOnly(
  root: string,
  sources: Sources,
  { replaced, course, main }: BundleOptions,
): Plugin {
  const folder = folderView(root, course);
  let totalLength = 0;
  const read = (file: string) => {
    const text = replaced?.get(file) ?? decodeSource(readOwnFile(root, file));
    if (course && !replaced?.has(file) && isCourseCode(root, file))
      throw new Refusal(`${file} is the course's own code. Only your own files can be imported.`);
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
      build.onResolve({ filter: /^/ }, ({ path, importer, namespace, kind }) => {
        if (namespace === 'builtin') return { path, external: true };
        if (!/^\.\.?([\\/]|$)/.test(path)) {
          // The sandbox refuses these if they are used. Under Node, too, only an absent package fails at once.
          if (isBuiltin(path) || kind !== 'import-statement') return { path, namespace: 'builtin' };
          throw new Refusal(importRefusal(path));
        }
        const file = resolveImport(folder, namespace === OWN ? importer : '', path);
        if (!sources.has(file)) read(file);
        return { path: file, namespace: OWN };
      });
      build.onLoad({ filter: /^/ }, ({ path, namespace }) => {
        if (namespace === 'builtin')
          return { contents: `module.exports = require(${JSON.stringify(path)});` };
        if (namespace !== OWN) throw new Refusal('Import each file by its fixed name.');
        return {
          contents: (path === main ? asMainScript : withParent)(sources.get(path) ?? ''),
          loader: LOADERS[posix.extname(path).toLowerCase()] ?? 'ts',
        };
      });
    },
  };
}

/** Bundles `entry`, a path within `root`. */
export async function bundleFile(
  root: string,
  entry: string,
  options: BundleOptions = {},
): Promise<Program | Unusable> {
  const sources: Sources = new Map();
  const given = new Map<string, Given>();
  const notes = () =>
    [...given.values()].flatMap((each) => noteOnCopy(each, readOrEmpty(root, each.file))).sort();
  try {
    const { outputFiles } = await compile({
      stdin: {
        contents: `import * as all from ${JSON.stringify(`./${entry}`)};
          function __deliverAll() { __deliver(all); } __deliverAll();`,
      },
      banner: { js: '__deliver.early = __deliverAll;' },
      bundle: true,
      write: false,
      outfile: 'bundle.js',
      // This format allows a top-level await. No import or export is left in what it gives.
      format: 'esm',
      platform: 'neutral',
      target: 'node20',
      supported: { 'dynamic-import': false },
      define: { ...DEFINED, 'import.meta.main': `${options.main !== undefined}` },
      sourcemap: 'external',
      sourcesContent: false,
      tsconfigRaw: {},
      logLevel: 'silent',
      plugins: [
        ...(options.course ? [givenFilesFirst(options.course, entry, given)] : []),
        ownFilesOnly(root, sources, options),
      ],
    });
    const [map, code] = ['.map', '.js'].map(
      (end) => outputFiles.find(({ path }) => path.endsWith(end))?.text ?? '',
    );
    const pasted = pastedLine(sources, true);
    return pasted
      ? { verdict: 'compile-error', ...pasted, entry, sources }
      : { entry, sources, code, map, notes: notes() };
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
    const message = first.text
      .replaceAll(`"${OWN}:`, '"')
      .replaceAll(`"${GIVEN}:`, '"')
      .slice(0, 500);
    return {
      verdict: 'compile-error',
      message,
      location,
      ...pastedLine(sources, false),
      entry,
      sources,
      notes: notes(),
    };
  }
}

/** A program that reads its input. `others` are files of it that `entry` need not name. */
export async function readProgram(
  root: string,
  entry: string,
  language: Language,
  { course, others }: { course?: Course; others?: string[] },
): Promise<Program | Unusable> {
  if (!isBundled(language)) return readSource(root, entry, language, others);
  const bundled = await bundleFile(root, entry, { course, main: entry });
  if ('verdict' in bundled) return bundled;
  return { ...bundled, code: codeOf({ language, entry, files: [[BUNDLE_FILE, bundled.code]] }) };
}

/** The answer to one exercise, from a learner's folder. */
export async function bundleExercise(
  folder: string,
  id: string,
  course: Course,
): Promise<Program | Unusable> {
  const { files, notes } = answerFiles(course, folder, id);
  if (files.length === 1) {
    const language = isProgram(course, id) && languageOf(allowedLanguages(course, id), files[0]);
    const reading = language
      ? readProgram(folder, files[0], language, { course })
      : bundleFile(folder, files[0], { course });
    const program = await reading;
    return { ...program, notes: [...notes, ...(program.notes ?? [])] };
  }
  const sources = new Map();
  if (files.length === 0)
    return {
      verdict: 'missing',
      message: explainMissing(folder, id, course),
      sources,
    };
  const message = `There are both ${files.join(' and ')}, so it is not clear which to judge. Delete or rename one.`;
  return { verdict: 'compile-error', message, sources };
}
