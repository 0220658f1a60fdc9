// A learner's file and all it imports, as one script. The command line has esbuild do this, but
// esbuild for a browser is a download of 14 MB.
import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import { locationIn, type Program, type Sources, type Unusable } from '../../../engine/program.js';
import { importRefusal } from '../../../engine/sandbox/builtins.js';
import { FILE_NAMES, withParent } from '../../../engine/sandbox/stand-ins.js';
import type { Folder } from '../../../engine/submission/folder.js';
import { Refusal, resolveImport, SUBMISSION_LIMITS } from '../../../engine/submission/imports.js';
import { pastedLine } from '../../../engine/submission/pasted.js';
import type { Texts } from '../messages.js';
import { type Compiled, compileFile, META } from './compile.js';
import { type Import, type Position, SyntaxFault } from './syntax.js';

interface Linked extends Compiled {
  file: string;
  /** For each specifier, the learner's file that it means, or true for a module of Node. */
  links: Record<string, string | true>;
}

const NAMES = Object.entries(FILE_NAMES).map(
  ([name, value]) => `const ${name.replace('import.meta', META)} = ${JSON.stringify(value)};`,
);
const LOADER = `${NAMES.join(' ')}
const __files = new Map();
const __require = (links) => Object.assign((specifier) => {
  const link = links[specifier];
  if (typeof link === 'string') return __start(link).module.exports;
  const found = require(specifier);
  return link === true ? Object.create(found, { __esModule: { value: true }, default: { value: found } }) : found;
}, require);
const __start = (name) => {
  const file = __files.get(name);
  if (file.module) return file;
  file.module = { exports: {} };
  file.done = file.body(__require(file.links), file.hasExports ? module : file.module, file.module.exports)();
  return file;
};`;

function folderOf(files: Texts): Folder {
  const below = (path: string) =>
    [...files.keys()].flatMap((file) =>
      path === '' ? file : file.startsWith(`${path}/`) ? file.slice(path.length + 1) : [],
    );
  return {
    namesIn: (path) => [...new Set(below(path).map((rest) => rest.split('/')[0]))].sort(),
    isFolder: (path) => below(path).length > 0,
    textOf: (file) => files.get(file) ?? '',
    starterOf: () => undefined,
  };
}

function missingExport({ names = [] }: Import, { code, hasExports }: Compiled): string | undefined {
  if (!hasExports || code.includes('_createStarExport')) return undefined;
  const exported = new Set(
    code.match(/(?<=\bexports\. ?|_createNamedExportFrom\(\w+, ')[\p{ID_Continue}$]+/gu),
  );
  return names.find((name) => !exported.has(name));
}

/** `files` come after those that they import. */
function scriptOf(files: Linked[], entry: Linked): Pick<Program, 'code' | 'map'> {
  const lines = LOADER.split('\n');
  const sections = [];
  for (const { file, links, hasExports, hoisted, awaits, code, map } of files) {
    const record = `...${JSON.stringify({ links, hasExports })}, body: (require, module, exports) =>`;
    // Coming first, the `0` keeps the code out of strict mode, as on the command line.
    const first = ['0', ...hoisted.map((name) => `exports.${name} = ${name}`)].join('; ');
    lines.push(
      `__files.set(${JSON.stringify(file)}, { ${record} ${awaits ? 'async ' : ''}() => { ${first};`,
    );
    if (map) sections.push({ offset: { line: lines.length, column: 0 }, map });
    for (const line of code.split('\n')) lines.push(line);
    lines.push('} });');
  }
  const start = ({ file }: Linked) => `__start(${JSON.stringify(file)})`;
  const all = `${start(entry)}.module.exports`;
  lines.push(
    `__deliver.early = () => __deliver(${entry.hasExports ? all : `{ default: ${all} }`});`,
    ...files.filter(({ awaits }) => awaits).map((file) => `await ${start(file)}.done;`),
    '__deliver.early();',
  );
  const map = new FlattenMap({ version: 3, sections } as SectionedSourceMapInput);
  return { code: lines.join('\n'), map: JSON.stringify(encodedMap(map)) };
}

/** `builtins` are the names of Node's modules. The sandbox refuses most of them, if they are used. */
export function bundle(entry: string, files: Texts, builtins: string[]): Program | Unusable {
  const folder = folderOf(files);
  const sources: Sources = new Map();
  const linked = new Map<string, Linked>();
  let place: { file: string; loc?: Position } = { file: entry };

  function link(file: string): Linked {
    place = { file };
    const text = folder.textOf(file);
    sources.set(file, text);
    if (text.length > SUBMISSION_LIMITS.fileBytes)
      throw new Refusal(
        `${file} is over the limit of ${SUBMISSION_LIMITS.fileBytes / 2 ** 20} MB for one file.`,
      );
    const own: Linked = { ...compileFile(file, withParent(text)), file, links: {} };
    for (const each of own.imports) {
      const { specifier, names, loc } = each;
      place = { file, loc };
      if (/^\.\.?([\\/]|$)/.test(specifier)) {
        const target = resolveImport(folder, file, specifier);
        own.links[specifier] = target;
        const other = sources.has(target) ? linked.get(target) : link(target);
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
    const main = link(entry);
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
