import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, scratch } from '../../testing/scratch.js';
import { SUMS, TOY_FILES, toyCourse } from '../../testing/toy-course.js';

const course = toyCourse();
function learner(files = {}, from = course) {
  const home = scratch(files);
  const kit = (...args) => cli(home, ['--course', from, ...args]);
  return { kit, read: (file) => readFileSync(join(home, file), 'utf8') };
}

test('with no terminal, the bare command judges once, says what to do and exits 0', async () => {
  const { kit, read } = learner();
  const { code, stdout } = await kit();
  expect(code).toBe(0);
  expect(stdout).toMatch(/sums is not written yet[\s\S]*Edit: +work.sums\.ts/);
  expect(read('work/sums.ts')).toBe(TOY_FILES['exercises/sums/starter.ts']);
});

test('after a pass, list, show and hint move on, and solution looks back', async () => {
  const { kit } = learner({ 'work/sums.ts': SUMS });
  expect((await kit('list')).stdout).toMatch(/✓ sums +100\/100.*\n→ +secrets[\s\S]*1 of 2 passed/);
  expect((await kit('show')).stdout).toMatch(/About secrets[\s\S]*work.secrets\.ts/);
  expect((await kit('hint')).stdout).toMatch(/for secrets[\s\S]*First\.\n\nHint 1 of 3/);
  expect((await kit('hint')).stdout).toMatch(/First\.[\s\S]*Second\.\n\nHint 2 of 3/);
  const { stdout } = await kit('solution');
  expect(stdout).toContain(SUMS);
  expect(stdout).toContain('Why sums works');
});

test('before a pass, the solution opens only by force', async () => {
  const { kit } = learner();
  const refused = await kit('solution', 'sums');
  expect(refused).toMatchObject({ code: 2, stdout: '' });
  expect(refused.stderr).toContain('solution sums --force');
  expect((await kit('solution', '--force')).stdout).toContain(SUMS);
});

test('a handout says that it has no solutions', async () => {
  const outline = { ...JSON.parse(TOY_FILES['exercises/course.json']), handout: true };
  const { kit } = learner({}, toyCourse({ 'exercises/course.json': JSON.stringify(outline) }));
  expect((await kit('solution', 'sums', '--force')).stderr).toContain('holds no solutions');
});

test('reset says where the backup is', async () => {
  const { kit, read } = learner({ 'work/sums.ts': SUMS });
  const [, backup] = /kept in (.*)/.exec((await kit('reset', 'sums')).stdout);
  expect(read(backup)).toBe(SUMS);
});

describe('run', () => {
  test('gives the answer on stdout, and prints made harmless on stderr', async () => {
    const { kit } = learner({ 'work/sums.ts': `console.log('\\x1b[2J');${SUMS}` });
    const { code, stdout, stderr } = await kit('run', 'sums', 'sums', '[1, -3]');
    expect([code, stdout]).toEqual([0, '[1, -2]\n']);
    expect(stderr).toContain('\\u001b[2J');
  });

  test('is in the sandbox, and points at the line that threw', async () => {
    const code =
      'export function peek() {\n  throw new Error("env " + Object.keys(process.env).length);\n}';
    const ran = await learner({ 'work/sums.ts': code }).kit('run', 'sums', 'peek');
    expect(ran.code).toBe(1);
    expect(ran.stderr).toMatch(/peek threw Error: env 0\n[\s\S]*sums\.ts:2:9/);
  });

  test('names what is wrong with the request', async () => {
    const { kit } = learner({ 'work/sums.ts': SUMS });
    expect((await kit('run', 'sums', 'sum', '[]')).stderr).toContain('Did you mean sums?');
    expect((await kit('run', 'secrets', 'hide', 'a')).stderr).toMatch(
      /no secrets\.ts.*show secrets/,
    );
  });
});
