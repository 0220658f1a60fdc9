import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sharedJudge, sumsWith } from '../../testing/judged.js';
import { scratch } from '../../testing/scratch.js';
import { SUMS } from '../../testing/toy-course.js';
import { bundleExercise } from './bundle.js';

const judged = sharedJudge();
/** Right only if its accents were read rightly. */
const ACCENTED = sumsWith('if ("é€" !== "\\u00e9\\u20ac") return');
const BARE = ACCENTED.replace('export ', '');
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('files as people save them pass like a clean one', () => {
  test.each(
    Object.entries({
      JavaScript: { 'sums.js': ACCENTED },
      CommonJS: { 'sums.js': `${BARE}module.exports = { sums };` },
      'CommonJS with require': {
        'sums.ts': "exports.sums = require('./inner').sums;",
        'inner.js': `${BARE}exports.sums = sums;`,
      },
      'a default export': { 'sums.ts': `export default ${BARE}` },
      'a BOM and CRLF': { 'sums.ts': `\ufeff${ACCENTED.replaceAll('\n', '\r\n')}` },
      'UTF-16': { 'sums.ts': utf16(`\ufeff${ACCENTED}`) },
      'big-endian UTF-16 with no mark': { 'sums.ts': utf16(ACCENTED).swap16() },
      'Windows-1252': { 'sums.ts': Buffer.from(ACCENTED.replace('€', '\x80'), 'latin1') },
      'another letter case': { 'Sums.TS': "export * from './HELPER.js';", 'helper.ts': ACCENTED },
      'a timer left running': { 'sums.ts': `setInterval(() => {}, 1);${ACCENTED}` },
      'a shebang and a top-level await': { 'sums.ts': `#!/usr/bin/env node\nawait 0;${ACCENTED}` },
      'a main guard': {
        'sums.js': `${BARE}module.exports = { sums };\nif (require.main === module) process.exit(1);`,
      },
      'settings of its own': {
        'sums.ts': ACCENTED,
        'package.json': '{',
        'tsconfig.json': '{"extends":"./gone"}',
      },
    }),
  )('%s', async (_name, files) => {
    expect(await judged.files('sums', files)).toMatchObject({ verdict: 'accepted', score: 100 });
  });

  test('a path with spaces, accents and #, with errors still at their line', async () => {
    const folder = scratch({
      'Café #1 100%/sums.ts': "export * from './a b#é.js';",
      'Café #1 100%/a b#é.ts': sumsWith('null.x'),
    });
    const { feedback } = await judged.folder('sums', join(folder, 'Café #1 100%'));
    expect(feedback.location).toMatchObject({ file: 'a b#é.ts', line: 3 });
  });
});

describe('a slip gets its cause and its fix', () => {
  test.each([
    [{ 'sums.ts': BARE }, 'compile-error', 'sums is defined, but not exported. Put `export`'],
    [
      { 'sums.ts': SUMS.replace('sums', 'summs') },
      'compile-error',
      'it has summs. If that is the one, rename it',
    ],
    [{ 'sums.ts': 'export const sums = [];' }, 'compile-error', 'not as a function'],
    [{ 'sums.ts': '' }, 'compile-error', 'exports no function at all'],
    [{ 'sums.ts': SUMS, 'sums.js': ACCENTED }, 'compile-error', 'both sums.js and sums.ts'],
    [{ 'sums.ts': "export * from './gone.js';" }, 'compile-error', 'Create gone.ts'],
    [{ 'sums.ts': "export * from 'lodash';" }, 'compile-error', 'You may import your own files'],
    [
      { 'sums.ts.txt': SUMS },
      'missing',
      'there is sums.ts.txt. If that is your solution, rename it',
    ],
    [{ 'work/sums.ts': SUMS }, 'missing', 'there is one in work/'],
    [{}, 'missing', 'Save your solution under that name'],
  ])('slip %#', async (files, verdict, words) => {
    const result = await judged.files('sums', files);
    expect(result).toMatchObject({ verdict, score: 0 });
    expect(result.feedback.message).toContain(words);
  });

  test('a syntax error is at its line and column', async () => {
    const { feedback } = await judged.code('sums', `${SUMS}const é = = 1;`);
    expect(feedback.location).toEqual({
      file: 'sums.ts',
      line: 5,
      column: 11,
      source: 'const é = = 1;',
    });
  });
});

describe('limits', () => {
  const refusal = async (folder) =>
    (await bundleExercise(folder, 'sums', judged.judge.course)).message;

  test('on one file', async () => {
    expect(await refusal(scratch({ 'sums.ts': ' '.repeat(2 ** 20 + 1) }))).toContain(
      'limit of 1 MB',
    );
  });

  test('on the count of files', async () => {
    const chain = Array.from({ length: 201 }, (_, i) => [
      `${i || 'sums'}.ts`,
      `import './${i + 1}.js';`,
    ]);
    expect(await refusal(scratch(Object.fromEntries(chain)))).toContain('over 200 files');
  });

  test.skipIf(process.platform === 'win32')(
    'no import or link leads out of the folder',
    async () => {
      const root = scratch({
        'answer.ts': SUMS,
        'up/sums.ts': "export * from '../answer.js';",
        'link/other.ts': '',
      });
      symlinkSync(join(root, 'answer.ts'), join(root, 'link/sums.ts'));
      expect(await refusal(join(root, 'up'))).toContain('outside your folder');
      expect(await refusal(join(root, 'link'))).toContain('a link that leads out');
    },
  );
});
