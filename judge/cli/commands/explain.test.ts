import { expect, test } from 'vitest';
import { openCourse } from '../../host/course/course.js';
import { explainArguments } from '../../host/course/drawable.js';
import { cli } from '../../testing/scratch.js';
import { toyCourse } from '../../testing/toy-course.js';
import { SUMS_TRACE } from '../../testing/toy-pictures.js';

const course = toyCourse({ 'fixtures/sums/trace.ts': SUMS_TRACE });
const explain = (...words) => cli(course, ['explain', ...words]);

test('with no input it draws the example, and says what else there is', async () => {
  const { code, stdout } = await explain('sums');
  expect(code).toBe(0);
  expect(stdout).toContain('Running sums: 1,2,3\n\n1. Add 1\nThat makes 1.\n\n  sums  1\n');
  expect(stdout).toContain('\n2. That makes 3.\n3. That makes 6.\n');
  expect(stdout).toMatch(/--every-step.*\n.*explain sums <numbers>\n.*commas.*\n.*sums\/echo\n$/);
});

test('an input may start with a dash, and --every-step draws the brief steps', async () => {
  const { stdout } = await explain('sums', '-4,9', '--every-step');
  expect(stdout).toContain('2. Add 9\nThat makes 5.\n\n  sums  -4 5\n');
});

test('a mistyped option is an error, unless -- makes it a text', async () => {
  for (const word of ['--evry-step', '-every-step'])
    expect(await explain('sums/echo', word)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean --every-step?'),
    });
  expect((await explain('sums/echo', '--verbose')).stderr).toContain('no option --verbose.');
  expect((await explain('sums/echo', '--', '--verbose')).stdout).toContain('1. --verbose');
});

test('typed text cannot command the terminal', async () => {
  const { stdout } = await explain('sums/echo', 'a\x1b[2Jb');
  expect(stdout).toMatch(/1\. a\\\w+\[2Jb/);
  expect(stdout).not.toContain('\x1b');
});

test.each([
  [['sums', 'x'], /^Those are not numbers: x\n$/],
  [['sums', '13'], /failed to draw: unlucky \(fixtures\/sums\/trace.ts:8\)/],
  [['sums/other'], /no view "other". Type sums or sums\/echo/],
  [['secrets'], /secrets has no pictures.*show secrets/],
])('%j is an error that names its cause', async (words, message) => {
  expect(await explain(...words)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a failing call is offered only if it can be drawn', async () => {
  const offer = (id, numbers) => explainArguments(openCourse(course), id, 'sums', [numbers]);
  expect(await offer('sums', [1, -2])).toEqual(['1,-2']);
  expect(await offer('sums', [-2, 1])).toEqual(['--', '-2,1']);
  expect(await offer('sums', ['x'])).toBeUndefined();
  expect(await offer('sums', [13])).toBeUndefined();
  expect(await offer('secrets', [1])).toBeUndefined();
});
