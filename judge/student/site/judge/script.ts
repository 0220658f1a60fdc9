// Compiled files, joined into the script that a sandbox loads.
import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import type { Program } from '../../../engine/program.js';
import { FILE_NAMES } from '../../../engine/sandbox/stand-ins.js';
import { type Compiled, META } from './compile.js';

export interface Linked extends Compiled {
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

/** `files` come after those that they import. */
export function scriptOf(files: Linked[], entry: Linked): Pick<Program, 'code' | 'map'> {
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
