// The browser has a bundler of its own, so each of these files goes through both.
import { builtinModules } from 'node:module';
import { runInThisContext } from 'node:vm';
import { expect, test } from 'vitest';
import { readSyntax } from '../../../engine/feedback/copies/parse.js';
import { textOf } from '../../../engine/feedback/copies/syntax.js';
import { locateError } from '../../../engine/program.js';
import { BUNDLE_NAME } from '../../../engine/sandbox/inside.js';
import { BUNDLE_PARAMETERS, standIns } from '../../../engine/sandbox/stand-ins.js';
import { bundleFile } from '../../../host/submission/bundle.js';
import { scratch } from '../../../testing/scratch.js';
import { bundle } from './bundle.js';
import { asWritten } from './compile.js';

const F = 'export function f() { return 7; }\n';

async function outcomeOf(program) {
  if ('verdict' in program)
    return `compile error in ${program.location?.file}:${program.location?.line}`;
  const { process, load } = standIns({}, () => undefined);
  const source = `(process) => async function (${BUNDLE_PARAMETERS}) {${program.code}\n}`;
  try {
    return await (await load(runInThisContext(source, BUNDLE_NAME)(process))).f();
  } catch (error) {
    const { file, line } = locateError(program, error.stack) ?? {};
    return `${error.name} in ${file}:${line}`;
  }
}

test.each([
  [
    'types, an enum and a class',
    7,
    {
      'a.ts': `interface P { x: number }\ntype T = 1; type T = 2;\nenum E { A = 3 }\nclass C { y!: number; constructor(private x: number) {} get(): number { return <number>this.x; } }\nexport const f = (): string => new C(4 satisfies number).get() + E.A;`,
    },
  ],
  [
    'imports of every form',
    7,
    {
      'a.ts': `import two, { one } from './B.js';\nimport * as c from './lib';\nimport data from './d.json';\nimport { T } from './absent.js';\nexport const f = (_: T) => one + two + c.again + data.n;`,
      'b.ts': 'export const one = 1;\nexport default 2;',
      'lib/index.ts': "export { one as again } from '../b';",
      'd.json': '{ "n": 3 }',
    },
  ],
  [
    'a circle of imports',
    7,
    {
      'a.ts': `import { seven } from './b.js';\nexport const f = () => seven;\nexport function g() { return 7; }`,
      'b.ts': "import { g } from './a.js';\nexport const seven = g();",
    },
  ],
  [
    'a top-level await',
    7,
    {
      'a.ts': "import { n } from './b.js';\nexport const f = () => n;",
      'b.ts': 'export const n = await Promise.resolve(7);',
    },
  ],
  [
    'CommonJS',
    7,
    {
      'a.js':
        "#!/usr/bin/env node\nconst { n } = require('./b');\nmodule.exports = { f: () => n };\nif (require.main === module || !module.parent) throw 1;",
      'b.js': 'exports.n = 7;',
    },
  ],
  ['a default export', 7, { 'a.ts': F.replace('export', 'export default') }],
  ['export beside module.exports', 7, { 'a.ts': `${F}module.exports = { f };` }],
  [
    'a guard on argv',
    7,
    {
      'a.ts': `import { fileURLToPath } from 'node:url';\nconst __filename = fileURLToPath(import.meta.url);\n${F}if (process.argv[1] === __filename) throw 1;`,
    },
  ],
  [
    'modules of Node that are not used',
    7,
    {
      'a.ts': `import fs from 'fs';\nimport * as path from 'node:path';\n${F}if (path.sep === '?') fs.readFileSync(require('os').x);`,
    },
  ],
  [
    'input that never comes',
    7,
    {
      'a.ts': `import * as readline from 'node:readline/promises';\nawait readline.createInterface({}).question('?');\n${F}`,
    },
  ],
  [
    'code that strict mode would stop',
    7,
    { 'a.ts': "export function f() { const s = 'ab'; s[0] = 'c'; return 7; }" },
  ],
  [
    'the use of a refused module',
    'Error in a.ts:2',
    { 'a.ts': "import * as fs from 'fs';\nexport const f = () => fs.readFileSync('x');" },
  ],
  [
    'an error in an imported file',
    'TypeError in b.ts:4',
    {
      'a.ts': "export { f } from './b.js';",
      'b.ts': 'type A = {\n};\nexport const f = (x: A) =>\n  x.y;',
    },
  ],
  [
    'a syntax error',
    'compile error in b.ts:2',
    { 'a.ts': `import './b.js';\n${F}`, 'b.ts': '\nlet = = 1;' },
  ],
  ['a function that is there twice', 'compile error in a.ts:2', { 'a.ts': F + F }],
  ['an import of no file', 'compile error in a.ts:2', { 'a.ts': `${F}import './b.js';` }],
  [
    'an import of no export',
    'compile error in a.ts:1',
    { 'a.ts': "import { g } from './b.js';\nexport const f = () => g();", 'b.ts': F },
  ],
  [
    'an import of a package',
    'compile error in a.ts:1',
    { 'a.ts': "import _ from 'lodash';\nexport const f = () => _;" },
  ],
  ['a Markdown fence', 'compile error in a.ts:1', { 'a.ts': `\`\`\`ts\n${F}\`\`\`` }],
])('%s', async (_, expected, files) => {
  const [entry] = Object.keys(files);
  expect(await outcomeOf(await bundleFile(scratch(files), entry))).toBe(expected);
  expect(
    await outcomeOf(
      bundle({ entry, files: new Map(Object.entries(files)), builtins: builtinModules }),
    ),
  ).toBe(expected);
});

test("feedback sees the learner's first word as theirs, and none of the compiler's", () => {
  const files = new Map([['a.ts', `const rows = [];\n${F}`]]);
  const syntax = readSyntax(bundle({ entry: 'a.ts', files, builtins: [] }));
  const onFirstLine = syntax.nodes.filter((node) => syntax.placeOf(node).line === 1);
  expect(onFirstLine.map((node) => textOf(syntax, node))).toEqual([
    'rows',
    '[]',
    'rows = []',
    'const rows = [];',
  ]);
});

test('quoted code names imports and exports as the learner did', () => {
  expect(asWritten('change `_tablejs.sorted.call(undefined, a)[exports.N]`')).toBe(
    'change `sorted(a)[N]`',
  );
});
