// Compiles a program, in the sandbox that it will run in, and remembers what came of it.
import { statSync } from 'node:fs';
import { extname, posix } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { SetupError } from '../../engine/errors.js';
import type { Language } from '../../engine/programs/language.js';
import type { Isolation } from '../../engine/result.js';
import { digest, readEntry, writeEntry } from '../cache.js';
import { kitScript } from '../modules/kit-modules.js';
import { closeBox, type Files, filesIn, openBox } from './box.js';
import { javaClasses } from './java.js';
import { isBundled } from './languages.js';
import { isWindows } from './launch.js';
import { run } from './run.js';
import { BUNDLE_FILE, HARNESS_FILE } from './script.js';
import type { Source } from './source.js';
import { findTool, installAdvice } from './tools.js';
import { BOX, type View } from './walls.js';

/** Where programs are built and run. `course` is its folder, which they must not see. */
export interface Site {
  isolation: Isolation;
  course: string;
  signal?: AbortSignal;
}

export interface Built {
  language: Language;
  files: Files;
  /** It may still hold `{heapMb}` and `{folder}`. */
  command: string[];
  view: View;
  /** Gives the files in a tool's message the names that their author knows. */
  retell(message: string, folder: string): string;
}

const COMPILING = { timeMs: 30_000, memoryMb: 1024, outputMb: 64 };
const TOO_MUCH: Record<string, string> = {
  time: `It took over ${COMPILING.timeMs / 1000} s to compile.`,
  memory: `It took over ${COMPILING.memoryMb} MB of memory to compile.`,
};

/** Its own name will not do: queue.py would hide Python's `queue`, and Java demands the class's. */
async function layOut({ language, entry, files: given }: Source) {
  const files: Files = new Map(given);
  if (isBundled(language)) {
    files.set(HARNESS_FILE, await kitScript('judge/host/programs/harness.ts'));
    return { files, source: HARNESS_FILE, main: '' };
  }
  const text = files.get(entry) as string;
  const { file = '_program', main } = language.classes ? javaClasses(text) : { main: '' };
  const source = posix.join(posix.dirname(entry), file + extname(entry).toLowerCase());
  files.delete(entry);
  return { files: files.set(source, text), source, main };
}

async function compile(built: Built, command: string[], site: Site): Promise<Files | string> {
  const box = openBox(built.files);
  try {
    const job = { ...site, command, box, view: built.view, limits: COMPILING, writable: true };
    const { end, stdout, stderr } = await run(job);
    if (end.kind === 'exit' && end.code === 0) return new Map(filesIn(box.folder));
    const said = built.retell(`${stdout.toString('utf8', 0, 4000)}${stderr}`, box.folder).trim();
    return TOO_MUCH[end.kind] ?? (said || 'The compiler failed, and did not say why.');
  } finally {
    closeBox(box);
  }
}

/** The program, ready to run, or what the compiler said against it. Throws if a tool is missing. */
export async function build(given: Source, site: Site): Promise<Built | string> {
  const { language, entry } = given;
  const { files, source, main } = await layOut(given);
  const sources = [...files.keys()].filter((name) =>
    language.extensions.includes(extname(name).toLowerCase()),
  );
  const fill = async ([tool, ...args]: string[]) => [
    tool.startsWith('./') ? tool : await findTool(tool, language),
    ...args.flatMap((word) =>
      word === '{sources}'
        ? sources.map((name) => `./${name}`)
        : word.replace(/\{(source|main)\}/g, (_, name) => (name === 'main' ? `${main}` : source)),
    ),
  ];
  const row = { ...language, ...(isWindows && language.windows) };
  const compiler = row.compile && (await fill(row.compile));
  const command = await fill(row.run);
  const tools = [...(compiler?.slice(0, 1) ?? []), command[0]].filter((tool) => tool[0] !== '.');
  const built: Built = {
    language,
    files,
    command,
    view: { tools, folders: language.folders ?? [], course: site.course },
    retell: (message, folder) =>
      [`${folder}/`, `${folder}\\`, `${BOX}/`, './']
        .reduce((text, path) => text.replaceAll(path + source, source), message)
        .replaceAll(`${folder}/`, '')
        .replaceAll(`${BOX}/`, '')
        .replaceAll(source, () => entry),
  };
  if (!compiler) return built;

  const stamps = tools.map((tool) => `${statSync(tool).mtimeMs}`);
  const key = digest('program 1', site.isolation, ...compiler, ...stamps, ...[...files].flat());
  const kept = readEntry(key);
  const compiled: Files | string = kept ? deserialize(kept) : await compile(built, compiler, site);
  if (typeof compiled === 'string') return compiled;
  if (!kept) writeEntry(key, serialize(compiled));
  if (main === undefined) return 'No class has `public static void main(String[] args)`.';
  return { ...built, files: compiled };
}

/** A program that does nothing, which any working installation of the language can build. */
export async function buildBlank(language: Language, site: Site): Promise<Built | undefined> {
  if (language.blank === undefined) return undefined;
  const entry = isBundled(language) ? BUNDLE_FILE : `blank${language.extensions[0]}`;
  // A text of its own, so that no answer from the cache can hide a compiler that has broken since.
  const files: Source['files'] = [
    [entry, language.blank],
    [`${Date.now()}.txt`, ''],
  ];
  const built = await build({ language, entry, files }, site);
  if (typeof built === 'string') throw brokenTools(language, built);
  return built;
}

export function brokenTools(language: Language, detail: string): SetupError {
  return new SetupError(
    `Even an empty ${language.name} program fails on this machine. ${installAdvice(language)} ${detail.slice(0, 500)}`.trim(),
  );
}
