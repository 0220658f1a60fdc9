import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from '@babel/parser';
import type { Program } from '../../engine/program.js';
import type { Course } from '../../host/course/course.js';
import { bundleFile } from '../../host/submission/bundle.js';

/** On one line, so that no line moves, and once only, since the function may call itself. */
const PAUSE = 'if (!globalThis.__paused) { globalThis.__paused = true; debugger; }';

/** Just inside the function's braces, or else at the start of the file. */
function startOf(fn: string, source: string): number {
  const { body } = parse(source, {
    sourceType: 'module',
    plugins: ['typescript'],
    errorRecovery: true,
  }).program;
  for (const statement of body) {
    const node = 'declaration' in statement ? statement.declaration : statement;
    const named = node?.type === 'VariableDeclaration' ? node.declarations : [node];
    for (const each of named) {
      if (each?.type !== 'FunctionDeclaration' && each?.type !== 'VariableDeclarator') continue;
      if (each.id?.type !== 'Identifier' || each.id.name !== fn) continue;
      const code = each.type === 'VariableDeclarator' ? each.init : each;
      const block = code && 'params' in code ? code.body : undefined;
      if (block?.type === 'BlockStatement') return (block.start ?? 0) + 1;
    }
  }
  return body[0]?.start ?? 0;
}

/** The program again, made to pause as `fn` starts, and with a map to the learner's own files. */
export async function debuggable(
  course: Course,
  work: string,
  program: Program,
  fn: string,
): Promise<Program> {
  const { entry, sources } = program;
  const source = sources.get(entry) ?? '';
  const at = startOf(fn, source);
  const paused = new Map([[entry, source.slice(0, at) + PAUSE + source.slice(at)]]);
  const bundled = await bundleFile(work, entry, { replaced: paused, course });
  if ('verdict' in bundled) throw new Error(bundled.message);

  const map = JSON.parse(bundled.map);
  const files: string[] = map.sources.map((name: string) => name.replace(/^own:/, ''));
  map.sourcesContent = files.map((file) => sources.get(file) ?? '');
  map.sources = files.map((file) =>
    sources.has(file) ? pathToFileURL(join(work, file)).href : posix.basename(file),
  );
  const url = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
  return { ...bundled, sources, code: `${bundled.code}//# sourceMappingURL=${url}` };
}
