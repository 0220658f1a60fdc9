import { cpSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readTree } from '../../host/files/tree.js';
import { cli, scratch, writeFiles } from '../../testing/scratch.js';
import { SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';

const SPEC = 'fixtures/sums/spec.ts';
/** Its generator calls the reference, as many do. */
const course = toyCourse({
  'solutions/sums.ts': `${SUMS}export const sevens = (n) => Array(n).fill('only in the reference'.length);`,
  [SPEC]: `import { sevens } from '../../solutions/sums.js';\n${TOY_FILES[SPEC].replace('list(20, random)', 'i ? list(20, random) : sevens(9)')}`,
});
const handout = join(scratch(), 'for students');

function copyOfHandout(files = {}) {
  const copy = scratch();
  cpSync(handout, copy, { recursive: true });
  return writeFiles(copy, files);
}

async function resultOn(root, code) {
  const { stdout } = await cli(scratch({ 'work/sums.ts': code }), [
    '--course',
    root,
    'check',
    'sums',
    '--format',
    'json',
  ]);
  return JSON.parse(stdout, (key, value) =>
    ['cpuMs', 'memoryMb'].includes(key) ? undefined : value,
  );
}

beforeAll(async () => {
  const { code, stderr } = await cli(course, ['handout', handout], { BWT_KIT_SEED: 'a secret' });
  expect(code, stderr).toBe(0);
  // The toy statements were never filled in.
  expect(stderr).toContain('the statement of sums disagrees');
});

test('it holds no reference and no attempt', () => {
  const files = readTree(join(handout, '..'), 'for students');
  expect([...files.keys()].filter((name) => /solutions\/|attempts\/|\.test\./.test(name))).toEqual(
    [],
  );
  const telling = [...files].filter(
    ([name, bytes]) =>
      !name.includes('/docs/') &&
      /only in the reference|total ?\+= ?(n\b|Math)/.test(bytes.toString()),
  );
  expect(telling.map(([name]) => name)).toEqual([]);
});

test.each([
  ['accepted', SUMS],
  ['wrong-answer', UNSIGNED_SUMS],
])('%s is the same there as in the course, feedback included', async (verdict, code) => {
  const result = await resultOn(handout, code);
  expect(result.exercises[0].verdict).toBe(verdict);
  expect(result).toEqual(await resultOn(course, code));
});

test('damaged cases are a judge-error that says what to do', async () => {
  const copy = copyOfHandout();
  truncateSync(join(copy, 'fixtures/sums/practice/cases-small.v2.br'), 40);
  expect((await resultOn(copy, SUMS)).exercises[0]).toMatchObject({
    verdict: 'judge-error',
    feedback: { message: expect.stringContaining('Get a fresh copy') },
  });
});

test("writing it again updates the course, and keeps all that is someone's own", async () => {
  const own = {
    'work/sums.ts': 'my work',
    'notes.md': 'my notes',
    'exercises/sums/starter.ts': 'edited in place',
  };
  const copy = copyOfHandout(own);
  const { stdout } = await cli(course, ['handout', copy, 'sums']);
  const read = (name) => readFileSync(join(copy, name), 'utf8');
  expect(JSON.parse(read('exercises/course.json')).parts[0].exercises).toEqual(['sums']);
  expect(existsSync(join(copy, 'fixtures/secrets'))).toBe(false);
  expect(['work/sums.ts', 'notes.md', 'replaced/exercises/sums/starter.ts'].map(read)).toEqual(
    Object.values(own),
  );
  expect(stdout).toContain('starter.ts');
  expect(read('exercises/sums/starter.ts')).toBe(TOY_FILES['exercises/sums/starter.ts']);
});

test.each([
  ['the course itself', () => course, 'holds solutions/'],
  ['another project', () => scratch({ 'package.json': '{}' }), 'holds another project'],
])('it is not written over %s', async (_name, folder, cause) => {
  expect(await cli(course, ['handout', folder()])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
});
