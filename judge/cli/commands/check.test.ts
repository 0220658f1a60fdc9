import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, scratch } from '../../testing/scratch.js';
import { SECRETS, SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';

const course = toyCourse();
const check = (cwd, args = [], env = {}) => cli(cwd, ['--course', course, 'check', ...args], env);

test('the first use makes the file, and says what to do', async () => {
  const cwd = scratch();
  const { code, stdout } = await check(cwd);
  expect(code).toBe(1);
  expect(stdout).toContain('sums is not written yet');
  expect(stdout).toContain('work/sums.ts:2');
  expect(readFileSync(join(cwd, 'work/sums.ts'), 'utf8')).toBe(
    TOY_FILES['exercises/sums/starter.ts'],
  );
});

test('a failure shows the call, both answers and the diagnosis', async () => {
  const { stdout } = await check(scratch({ 'work/sums.ts': UNSIGNED_SUMS }));
  expect(stdout).toMatch(
    /call +sums\(\[-2\]\)\n +expected +\[-2\]\n +actual +\[2\]\n +\^\n\n +Why: You drop the sign\./,
  );
});

test('the JSON has every promised field, and judging another folder writes nothing', async () => {
  const cwd = scratch({ 'theirs/sums.ts': UNSIGNED_SUMS, 'theirs/secrets.ts': SECRETS });
  const { code, stdout } = await check(cwd, [
    '--all',
    '--from',
    'theirs',
    '--format',
    'json',
    '--isolation',
    'process',
  ]);
  const usage = { cpuMs: expect.any(Number), memoryMb: expect.any(Number) };
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    isolation: 'process',
    score: 100,
    maxScore: 200,
    exercises: [
      {
        id: 'sums',
        verdict: 'wrong-answer',
        score: 0,
        maxScore: 100,
        groups: [
          {
            name: 'small',
            stretch: false,
            verdict: 'wrong-answer',
            score: 0,
            maxScore: 40,
            ...usage,
          },
          { name: 'large', verdict: 'skipped' },
        ],
        feedback: {
          message: expect.any(String),
          call: 'sums([-2])',
          expected: '[-2]',
          actual: '[2]',
        },
      },
      { id: 'secrets', verdict: 'accepted', score: 100 },
    ],
  });
  expect(code).toBe(1);
  expect(existsSync(join(cwd, 'work'))).toBe(false);
});

test('a pass exits 0, with the seed from the environment and the report in a file', async () => {
  const cwd = scratch({ 'work/sums.ts': SUMS });
  const run = await check(cwd, ['sums', '--format', 'json', '--out', 'out/r.json'], {
    BWT_KIT_SEED: 'x',
  });
  expect(run).toMatchObject({ code: 0, stdout: '' });
  expect(JSON.parse(readFileSync(join(cwd, 'out/r.json'), 'utf8')).seed).toBe('secret');
});

test('an option that npm kept for itself is not silently done without', async () => {
  const run = await check(scratch(), [], { npm_lifecycle_event: 'start', npm_config_seed: 'true' });
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining('npm took --seed') });
  const format = await check(scratch(), ['sums', 'json'], { npm_lifecycle_event: 'start' });
  expect(format).toMatchObject({ code: 2, stderr: expect.stringContaining('npm took --format') });
});

test('a broken course exits 2', async () => {
  const run = await cli(toyCourse({ 'fixtures/sums/spec.ts': null }), ['check', 'sums']);
  expect(run).toMatchObject({ code: 2, stdout: expect.stringContaining('not in your code') });
});

test.each([
  [['summs'], 'There is no exercise "summs". Did you mean sums?'],
  [['--from', 'gone'], 'There is no folder gone'],
  [['--all', 'sums'], 'not both'],
  [['--format', 'xml'], 'There is no format "xml"'],
  [['--out', 'work/sums.ts'], 'the name of a source file'],
  [['--seed', ''], '--seed is empty'],
  [['--course', '.'], 'is not a course'],
  [['--fast'], "unknown option '--fast'"],
])('check %j exits 2 and names the cause', async (args, cause) => {
  expect(await check(scratch(), args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
