import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, scratch } from '../../testing/scratch.js';
import { TOY_FILES, toyCourse } from '../../testing/toy-course.js';

const read = (...path) => readFileSync(join(...path), 'utf8');

test('in an empty folder it starts a course that verifies at once', async () => {
  const cwd = scratch();
  expect((await cli(cwd, ['new', 'two-sum'])).code).toBe(0);
  const { code, stdout } = await cli(cwd, ['verify']);
  expect(stdout).toContain('1 of 1 exercise sound');
  expect(code).toBe(0);
});

test('in a course it comes last, and fields that the kit does not know stay', async () => {
  const outline = { ...JSON.parse(TOY_FILES['exercises/course.json']), term: 'spring' };
  const cwd = toyCourse({ 'exercises/course.json': JSON.stringify(outline) });
  await cli(cwd, ['new', 'third']);
  outline.parts[0].exercises.push('third');
  expect(JSON.parse(read(cwd, 'exercises/course.json'))).toEqual(outline);
});

test.each([
  ['sums', '.', 'has an exercise sums already'],
  ['mine', '.', 'mine.ts exists already'],
  ['../Mine', '.', 'cannot be an id'],
  ['third', 'solutions', 'inside the course'],
])('new %s in %s is refused, and writes nothing', async (id, inner, cause) => {
  const cwd = toyCourse({ 'solutions/mine.ts': 'mine' });
  expect(await cli(join(cwd, inner), ['new', id])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(read(cwd, 'solutions/mine.ts')).toBe('mine');
  expect(read(cwd, 'exercises/course.json')).toBe(TOY_FILES['exercises/course.json']);
  expect(existsSync(join(cwd, 'exercises/mine'))).toBe(false);
});
