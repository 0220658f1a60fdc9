// Writes types.d.ts from the source. The package cannot name the source as its types, because a
// user's compiler would then check our code under the user's settings.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kitRoot } from '../../judge/host/kit.js';
import { scratch } from '../../judge/testing/scratch.js';

const HEADING = `// Generated from solutions/index.ts. Do not edit it, but run:
//   npm test -- solutions/package --update
// biome-ignore-all format: it is as the compiler wrote it
`;

test('the published types are what the compiler makes of the source (--update renews them)', async () => {
  const out = scratch();
  const flags = '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict';
  execFileSync(process.execPath, [
    join(kitRoot, 'node_modules/typescript/bin/tsc'),
    join(kitRoot, 'solutions/index.ts'),
    ...`${flags} --module nodenext --target es2023 --newLine lf --outDir`.split(' '),
    out,
  ]);
  const declarations = (name) => readFileSync(join(out, `${name}.d.ts`), 'utf8');
  const index = declarations('index');
  const modules = new Map(
    [...index.matchAll(/export \* as (\w+) from '\.\/(.+)\.js'/g)].map(([, as, id]) => [id, as]),
  );
  const namespaces = [...modules].map(([id, name]) => {
    // The linter would take an empty export out again.
    const body = declarations(id)
      .replace(/^(export )?declare /gm, '$1')
      .replace('export {};\n', '');
    return `export declare namespace ${name} {\n${body.replace(/^(?=.)/gm, '    ')}}\n`;
  });
  const aliases = [...index.matchAll(/export type \{ (.+) \} from '\.\/(.+)\.js'/g)].flatMap(
    ([, names, id]) =>
      names.split(', ').map((name) => `export type ${name} = ${modules.get(id)}.${name};\n`),
  );
  const types = [HEADING, ...namespaces, aliases.join('')].join('\n');
  expect(types, 'an exported function uses a type of another file').not.toMatch(
    /^ *import |import\(/m,
  );
  await expect(types).toMatchFileSnapshot('./types.d.ts');
});
