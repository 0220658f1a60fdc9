// One file of a learner's, as the body of a function.
import {
  decodedMappings,
  type SourceMapInput,
  type SourceMapSegment,
  TraceMap,
} from '@jridgewell/trace-mapping';
import { transform } from 'sucrase';
import { messageOf } from '../../../engine/errors.js';
import { type Position, type Syntax, SyntaxFault, syntaxOf } from './syntax.js';

/** As long as `import.meta`, which only a true module may say. */
export const META = 'import_meta';

export interface Compiled extends Syntax {
  code: string;
  map?: SourceMapInput;
}

function compileJson(text: string): Compiled {
  const code = `module.exports = JSON.parse(${JSON.stringify(JSON.stringify(JSON.parse(text)))});`;
  return { code, imports: [], hasExports: false, hoisted: [], awaits: false, metas: [] };
}

/** Sucrase starts with code of its own. That gets a line to itself, so as not to pass for the learner's. */
function stripped(
  file: string,
  text: string,
  isTypeScript: boolean,
): Pick<Compiled, 'code' | 'map'> {
  try {
    const { code, sourceMap } = transform(`\n${text}`, {
      transforms: isTypeScript ? ['typescript', 'imports'] : ['imports'],
      disableESTransforms: true,
      filePath: file,
      sourceMapOptions: { compiledFilename: file },
    });
    const [, ...lines] = decodedMappings(new TraceMap(sourceMap as SourceMapInput));
    const mappings = lines.map((segments) =>
      segments.map(([at, , line = 1, column = 0]): SourceMapSegment => [at, 0, line - 1, column]),
    );
    return { code, map: { version: 3, sources: [file], names: [], mappings: [[], ...mappings] } };
  } catch (error) {
    const { message, loc } = asSyntaxFault(error);
    throw new SyntaxFault(message, loc && { ...loc, line: loc.line - 1 });
  }
}

function compileScript(file: string, text: string): Compiled {
  const isTypeScript = !/\.[cm]?js$/i.test(file);
  const syntax = syntaxOf(text, isTypeScript);
  let plain = text.replace(/^#!/, '//');
  for (const at of syntax.metas) plain = plain.slice(0, at) + META + plain.slice(at + META.length);
  const { code, map } = stripped(file, plain, isTypeScript);
  // What is imported only as a type, or is never used, is gone by now.
  const imports = syntax.imports
    .filter(({ specifier, names }) => !names || code.includes(specifier))
    .map((each) => ({
      ...each,
      names: each.names?.filter((name) => code.includes(`.${name}`)),
    }));
  return { ...syntax, imports, code, map };
}

/** Text that quotes compiled code, with imports and exports named as the learner named them. */
export const asWritten = (text: string) =>
  text
    .replace(/\b(?:_\w+|exports)\.([\w$]+)\.call\(undefined,? ?/g, '$1(')
    .replace(/\b(?:_\w+[jt]s\d*|exports)\.(?=[\w$])/g, '');

/** Babel and Sucrase both end a message with its place, and give that in `loc` too. */
export function asSyntaxFault(error: unknown): SyntaxFault {
  if (error instanceof SyntaxFault) return error;
  if (/call stack|recursion/.test(messageOf(error)))
    return new SyntaxFault(
      'The code is nested too deeply to compile. Break up its longest expression.',
    );
  const message = messageOf(error).replace(/^Error transforming .*?: | \(\d+:\d+\)$/g, '');
  return new SyntaxFault(message.slice(0, 500), (error as { loc?: Position }).loc);
}

/** Most files are the same from one Run to the next. */
const latest = new Map<string, { text: string; compiled: Compiled }>();

/** Throws a SyntaxFault. */
export function compileFile(file: string, text: string): Compiled {
  const known = latest.get(file);
  if (known?.text === text) return known.compiled;
  try {
    const compiled = /\.json$/i.test(file) ? compileJson(text) : compileScript(file, text);
    latest.set(file, { text, compiled });
    return compiled;
  } catch (error) {
    throw asSyntaxFault(error);
  }
}
