// Right answers among what learners leave in and beside their files.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sharedJudge, sumsWith } from '../../testing/judged.js';
import { scratch } from '../../testing/scratch.js';
import { SUMS, TOY_FILES, UNSIGNED_SUMS } from '../../testing/toy-course.js';

const judged = sharedJudge();
const PLAIN = sumsWith('');
const COMMON = `${PLAIN.replace('export ', '')}module.exports = { sums };`;
const STARTER = TOY_FILES['exercises/sums/starter.ts'];
const PASS = { verdict: 'accepted', score: 100 };
/** Were it to run, the answer would fail. */
const DEMO = 'process.exit(1);';

describe('a demo costs nothing', () => {
  test.each([
    `if (require.main === module) ${DEMO} module.exports = { sums };`,
    `if (!module.parent || __filename === require.main.filename) ${DEMO}`,
    `if (process.argv[1].endsWith('sums.ts') || process.argv.length > 2) ${DEMO}`,
    `import { fileURLToPath, pathToFileURL } from 'node:url'; import path from 'path';
     if (fileURLToPath(import.meta.url) === path.resolve(process.argv[1])) ${DEMO}
     if (import.meta.main || import.meta.url === pathToFileURL(process.argv[1]).href) ${DEMO}`,
    `process.stdin.setEncoding('utf8'); process.stdin.on('data', () => { ${DEMO} }).resume();`,
    `import * as readline from 'readline'; import { stdin, stdout } from 'node:process';
     readline.createInterface({ input: stdin, output: stdout }).question('?', () => { ${DEMO} });`,
    `import { createInterface } from 'node:readline/promises';
     await createInterface({ input: process.stdin }).question('?'); ${DEMO}`,
    `(async () => { for await (const _ of process.stdin); ${DEMO} })();`,
    `import fs, { readFileSync } from 'node:fs'; import { promisify } from 'node:util';
     const read = promisify(fs.readFile); const { join } = await import('node:path');
     export const demo = () => readFileSync(read(join('a')));`,
    'console.log(process.memoryUsage().heapUsed.toFixed(), process.memoryUsage.rss().toFixed());',
  ])('%s', async (demo) => {
    expect(await judged.code('sums', PLAIN + demo)).toMatchObject(PASS);
  });

  test('in CommonJS', async () => {
    const demo = `const { promises: { readFile } } = require('fs');
      if (require.main === module || !module.parent) { require('prompt-sync')(); readFile(0); }`;
    expect(await judged.files('sums', { 'sums.js': COMMON + demo })).toMatchObject(PASS);
  });

  test('module.exports counts beside export', async () => {
    expect(await judged.code('sums', `export const other = 1;${COMMON}`)).toMatchObject(PASS);
  });
});

test.each([
  ['node:fs', sumsWith("readFileSync('a')", "import { readFileSync } from 'node:fs';"), 3],
  ['zlib', sumsWith('', "new (require('zlib').Gzip)();"), 1],
  ['os', sumsWith("require('os').EOL + ''"), 3],
])('the use of %s is refused, at its line', async (name, code, line) => {
  expect(await judged.code('sums', code)).toMatchObject({
    verdict: 'compile-error',
    score: 0,
    feedback: {
      message: `"${name}" cannot be imported. You may import your own files (as "./name.js"), node:assert, node:buffer and node:util.`,
      location: { line },
    },
  });
});

describe('of two files of one name', () => {
  const erased = (code) => code.replaceAll(': number[]', '').replaceAll('  ', '    ');

  test('an untouched starter is not an answer, nor what an import means', async () => {
    const files = { 'sums.js': PLAIN, 'sums.ts': STARTER.replaceAll('\n', '\r\n') };
    const result = await judged.files('sums', files);
    expect([result.score, result.file, result.notes]).toEqual([100, 'sums.js', undefined]);
    const importing = {
      'sums.ts': "export * from './secrets';",
      'secrets.ts': TOY_FILES['exercises/secrets/starter.ts'],
      'secrets.js': PLAIN,
    };
    expect(await judged.files('sums', importing)).toMatchObject(PASS);
  });

  test.each([
    erased(UNSIGNED_SUMS),
    'Object.defineProperty(exports, "__esModule", { value: true }); exports.sums = () => [];',
  ])('what was compiled gives way to its source, though it is stale', async (script) => {
    const result = await judged.files('sums', { 'sums.js': script, 'sums.ts': SUMS });
    expect(result).toMatchObject({ ...PASS, notes: [expect.stringContaining('not sums.js')] });
    const importing = { 'sums.ts': "export * from './a.js';", 'a.js': script, 'a.ts': SUMS };
    expect(await judged.files('sums', importing)).toMatchObject(PASS);
  });
});

describe('pasted lines', () => {
  test.each([
    [`\`\`\`ts\n${SUMS}\`\`\`\n`, 'Markdown code fence', 1],
    [`Here is the code:\r\n\r\n\`\`\`\r\n${SUMS}`, 'Markdown code fence', 3],
    [`\n<<<<<<< HEAD\n${SUMS}=======\n${SUMS}>>>>>>> main\n`, 'merge conflict', 2],
  ])('are named: %#', async (code, words, line) => {
    expect(await judged.code('sums', code)).toMatchObject({
      verdict: 'compile-error',
      feedback: { message: expect.stringContaining(words), location: { line } },
    });
  });

  test('are none in a comment or a string', async () => {
    const code = `/*\n\`\`\`ts\nsums([])\n\`\`\`\n*/\nconsole.log(\`\n=======\n\`);${SUMS}`;
    expect(await judged.code('sums', code)).toMatchObject(PASS);
  });
});

describe("a clone's own solutions", () => {
  const refused = {
    score: 0,
    feedback: { message: expect.stringContaining("is the course's own code") },
  };

  test.each(['', 'clone/'])('cannot be imported from %j', async (top) => {
    const clone = Object.entries(TOY_FILES).map(([name, text]) => [top + name, text]);
    const files = {
      ...Object.fromEntries(clone),
      'sums.ts': `export * from './${top}Solutions/sums';`,
    };
    expect(await judged.files('sums', files)).toMatchObject(refused);
  });

  test.skipIf(process.platform === 'win32')('cannot be linked to', async () => {
    const folder = scratch(TOY_FILES);
    symlinkSync('solutions/sums.ts', join(folder, 'sums.ts'));
    expect(await judged.folder('sums', folder)).toMatchObject(refused);
  });

  test('are not any folder of that name', async () => {
    const files = { 'solutions/sums.ts': SUMS, 'sums.ts': "export * from './solutions/sums';" };
    expect(await judged.files('sums', files)).toMatchObject(PASS);
  });
});
