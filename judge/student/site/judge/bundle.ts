// A learner's file and all it imports, as one script. The command line has esbuild do this, but
// esbuild for a browser is a download of 14 MB.

import { CourseError } from '../../../engine/errors.js';
import { locationIn, type Program, type Sources, type Unusable } from '../../../engine/program.js';
import { importRefusal } from '../../../engine/sandbox/builtins.js';
import { withParent } from '../../../engine/sandbox/stand-ins.js';
import { folderOf } from '../../../engine/submission/folder.js';
import { type Given, givenIn, resolveGiven } from '../../../engine/submission/given.js';
import { Refusal, resolveImport, SUBMISSION_LIMITS } from '../../../engine/submission/imports.js';
import { pastedLine } from '../../../engine/submission/pasted.js';
import { givenPath } from '../content.js';
import type { Texts } from '../messages.js';
import { type Compiled, compileFile } from './compile.js';
import { type Linked, scriptOf } from './script.js';
import { type Import, type Position, SyntaxFault } from './syntax.js';

function missingExport({ names = [] }: Import, { code, hasExports }: Compiled): string | undefined {
  if (!hasExports || code.includes('_createStarExport')) return undefined;
  const exported = new Set(
    code.match(/(?<=\bexports\. ?|_createNamedExportFrom\(\w+, ')[\p{ID_Continue}$]+/gu),
  );
  return names.find((name) => !exported.has(name));
}

export interface Bundling {
  /** The learner's, and the given ones under their `givenPath`. */
  files: Texts;
  /** The file that answers the exercise. */
  entry: string;
  /** The names of Node's modules. The sandbox refuses most of them, if they are used. */
  builtins: string[];
}

/** Bundles `start`, which is the answer itself unless a further file is to call it. */
export function bundle({ files, entry, builtins }: Bundling, start = entry): Program | Unusable {
  const folder = folderOf(files);
  const sources: Sources = new Map();
  const begun = new Set<string>();
  const linked = new Map<string, Linked>();
  let place: { file: string; loc?: Position } = { file: entry };

  function givenFiles(id: string): Sources {
    const top = givenPath(id, '');
    const below = [...files].filter(([path]) => path.startsWith(top));
    return new Map(below.map(([path, text]) => [path.slice(top.length), text]));
  }

  function resolve(importer: string, specifier: string, from?: Given): [string, Given?] {
    const given = from
      ? givenIn(givenFiles, from.id, from.file, specifier)
      : resolveGiven(givenFiles, entry, importer, specifier);
    if (given) return [givenPath(given.id, given.file), given];
    if (from) throw new CourseError(`${importer} imports "${specifier}", which is not beside it.`);
    return [resolveImport(folder, importer, specifier)];
  }

  function link(file: string, given?: Given): Linked {
    place = { file };
    begun.add(file);
    const text = folder.textOf(file);
    // No feedback is to point into a given file.
    if (!given) sources.set(file, text);
    if (!given && text.length > SUBMISSION_LIMITS.fileBytes)
      throw new Refusal(
        `${file} is over the limit of ${SUBMISSION_LIMITS.fileBytes / 2 ** 20} MB for one file.`,
      );
    const own: Linked = { ...compileFile(file, withParent(text)), file, links: {} };
    for (const each of own.imports) {
      const { specifier, names, loc } = each;
      place = { file, loc };
      if (/^\.\.?([\\/]|$)/.test(specifier)) {
        const [target, targetGiven] = resolve(file, specifier, given);
        own.links[specifier] = target;
        const other = begun.has(target) ? linked.get(target) : link(target, targetGiven);
        place = { file, loc };
        const name = other && missingExport(each, other);
        if (name) throw new Refusal(`No matching export in "${target}" for import "${name}"`);
      } else if (names) {
        if (!specifier.startsWith('node:') && !builtins.includes(specifier))
          throw new Refusal(importRefusal(specifier));
        own.links[specifier] = true;
      }
    }
    linked.set(file, own);
    return own;
  }

  const unusable = { verdict: 'compile-error', entry, sources } as const;
  try {
    const main = link(start);
    const pasted = pastedLine(sources, true);
    if (pasted) return { ...unusable, ...pasted };
    return { entry, sources, ...scriptOf([...linked.values()], main) };
  } catch (error) {
    if (!(error instanceof SyntaxFault || error instanceof Refusal)) throw error;
    const loc = error instanceof SyntaxFault ? error.loc : place.loc;
    const location = loc && locationIn(sources, place.file, loc.line, loc.column + 1);
    return { ...unusable, message: error.message, location, ...pastedLine(sources, false) };
  }
}
