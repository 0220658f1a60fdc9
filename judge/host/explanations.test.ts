// Mistakes that no attempt of the toy course makes.
import { describe, expect, test } from 'vitest';
import { sharedJudge } from '../testing/judged.js';
import { cli, scratch, writeFiles } from '../testing/scratch.js';
import { SUMS, TOY_FILES, toyCourse } from '../testing/toy-course.js';
import { openCourse } from './course/course.js';
import { judgeExercise } from './judge.js';

const judged = sharedJudge();
const judge = (code, options = {}, changes = {}) =>
  judgeExercise({ ...judged.judge, ...changes }, 'sums', scratch({ 'sums.ts': code }), options);
const feedbackOn = async (code) => (await judge(code)).result.feedback;

const LOOP = `export function sums(numbers: number[]) {
  const all = [];
  let total = 0;
  let i = 0;
  while (i < numbers.length) {
    total += numbers[i];
    all.push(total);
    i++;
  }
  return all;
}
`;
const ONE_SHORT = LOOP.replace('i < numbers.length', 'i + 1 < numbers.length');

describe('the line', () => {
  test('is where one edit mends the code, and the edit is no part of the result', async () => {
    const { result, mend } = await judge(ONE_SHORT);
    expect(result.feedback).toMatchObject({
      symptom: 'The answer lacks its last item.',
      pattern: 'It fails on all 20 cases where the input is not empty, and not on the other one.',
      passed: { count: 1, of: 21 },
      suspect: {
        file: 'sums.ts',
        line: 5,
        reason: 'A small change here makes all 21 small cases pass.',
      },
    });
    expect(mend).toMatch(/^On line 5 of sums\.ts, change `i \+ 1 < numbers\.length` to /);
    expect(JSON.stringify(result)).not.toContain(/to `(.*)`/.exec(mend)[1]);
    expect((await judge(ONE_SHORT)).result.feedback).toEqual(result.feedback);
  });

  test('is found for each of two faults', async () => {
    const { suspect } = await feedbackOn(
      LOOP.replace('total = 0', 'total = 1').replace('push', 'unshift'),
    );
    const other = Number(/here and on line (\d+)/.exec(suspect.reason)[1]);
    expect([suspect.line, other].sort()).toEqual([3, 7]);
  });

  test('is where a run goes wrong, if no edit mends it', async () => {
    const { suspect } = await feedbackOn(`export function sums(numbers) {
      const text = '0'.repeat(numbers.length);
      for (const i of numbers.keys()) text[i] = 'x';
      return [...text].map(Number);
    }`);
    expect(suspect).toMatchObject({
      line: 3,
      reason: expect.stringContaining('position of a string'),
    });
  });

  test('is that of a variable which outlives a call, even behind a demo', async () => {
    const feedback = await feedbackOn(
      `const all = [];\n${LOOP.replace('const all = [];', '')}sums([7]);`,
    );
    expect(feedback.message).toContain('left over');
    expect(feedback.suspect).toMatchObject({ line: 1, reason: expect.stringContaining('`all`') });
  });

  test('is that of an endless loop, and is told before the verdict', async () => {
    const told = [];
    const spec = TOY_FILES['fixtures/sums/spec.ts'].replace('timeMs: 400', 'timeMs: 2500');
    const course = openCourse(toyCourse({ 'fixtures/sums/spec.ts': spec }));
    const { result } = await judge(
      LOOP.replace('all.push(total)', 'all[i] = total').replace('i++;', ''),
      { onLoop: ({ location }) => told.push(location.line), onVerdict: () => told.push('verdict') },
      { course },
    );
    expect(told).toEqual([5, 'verdict']);
    expect(result.feedback.suspect.reason).toMatch(/loop on line 5 had gone round.*small change/);
  });

  test('is that of an endless loop whose turns get ever slower', async () => {
    const { suspect } = await feedbackOn(`export function sums(numbers) {
      let text = 'x'.repeat(20_000);
      while (numbers.length > 0) {
        text = 'y' + text;
        if (text[9] === 'z') break;
      }
      return [];
    }`);
    expect(suspect).toMatchObject({ line: 3, reason: expect.stringContaining('had gone round') });
  });

  test.each([
    [
      'a result that is thrown away',
      LOOP.replace('all.push(total)', 'all.concat(total)').replace('const all', 'let all'),
      7,
    ],
    [
      'keys in place of items',
      'export function sums(numbers) {\n  let total = 0, all = [];\n  for (const key in numbers)\n\n    all.push((total += Number(key)));\n  return all;\n}',
      3,
    ],
  ])('is that of %s', async (_, code, line) => {
    expect((await feedbackOn(code)).suspect).toMatchObject({
      line,
      reason: expect.stringContaining('all 21 small cases pass'),
    });
  });

  test('is inside a comparator, and not where it is used', async () => {
    const { suspect } = await feedbackOn(`function ascending(a, b) {
        return a.localeCompare(b);
      }
      export function sums(numbers) {
        let total = 0;
        const names = 'Zabcdefghijklmnopqrs'.slice(0, numbers.length);
        const keys = [...names].reverse().sort(ascending);
        return keys.map((key) => (total += numbers[names.indexOf(key)]));
      }`);
    expect(suspect.line).toBe(2);
  });

  test.each([
    ['let', 'add `at++;`'],
    ['const', undefined],
  ])('is mended by changing a top-level %s only if that is legal', async (kind, edit) => {
    const { mend } = await judge(`${kind} at = 0;
      export function sums(numbers) {
        const [all, first] = [[], at];
        for (const n of numbers) {
          all.push(numbers.slice(0, at - first + 1).reduce((a, b) => a + b));
        }
        return all;
      }`);
    expect(mend?.match(/add `at.*`/)?.[0]).toBe(edit);
  });

  test('of a table that is never cleared is where it is made', async () => {
    const { suspect } = await feedbackOn(`const total = new Int32Array(1);
      function table() {
        return total;
      }
      export const sums = (numbers) => numbers.map((n) => (table()[0] += n));`);
    expect(suspect).toMatchObject({ line: 1, reason: expect.stringContaining('`total`') });
  });

  test('of a crash in a helper comes with the line that called it', async () => {
    const { message } = await feedbackOn(
      'const size = (all) => all.length;\nexport function sums() {\n  size();\n}',
    );
    expect(message).toContain('reached from line 3');
  });
});

test('a sandbox that fails after the verdict changes no mark', async () => {
  let isSettled = false;
  const { sandbox } = judged.judge;
  const open = (...args) => (isSettled ? Promise.reject(new Error('gone')) : sandbox.open(...args));
  const { result } = await judge(
    LOOP.replace('return all', 'return numbers.length > 20 ? [] : all'),
    { onVerdict: () => (isSettled = true) },
    { sandbox: { ...sandbox, open } },
  );
  expect(result).toMatchObject({
    verdict: 'wrong-answer',
    score: 40,
    feedback: { group: 'large' },
  });
});

test("a spec's own trait is named, and gives its diagnosis", async () => {
  const traits = `functions: { sums: { traits: [{ where: 'it starts below 0', test: (all) => all[0] < 0, diagnosis: 'Mind the start.' }] } },`;
  const spec = TOY_FILES['fixtures/sums/spec.ts'].replace('groups: [', `${traits} groups: [`);
  const course = openCourse(toyCourse({ 'fixtures/sums/spec.ts': spec }));
  const { result } = await judge(
    SUMS.replace('total = 0', 'total = numbers[0] < 0 ? 9 : 0'),
    {},
    { course },
  );
  expect(result.feedback.pattern).toMatch(
    /^It fails on all \d+ cases where it starts below 0, and on none/,
  );
  expect(result.feedback.diagnosis).toBe('Mind the start.');
});

test('an undeclared variable keeps its mark, and gets a note with its line', async () => {
  const { result } = await judge(LOOP.replace('let i', 'i'));
  expect(result).toMatchObject({
    score: 100,
    notes: [expect.stringMatching(/line 4 of sums\.ts, `i` /)],
  });
  const declared =
    'var a, [b] = [1]; function f(c) { try { c = a = b = 1; } catch (e) { e = 2; } }';
  expect((await judge(declared + LOOP)).result.notes).toBeUndefined();
});

test('a hint gives the edit away until the file changes, and run shows the expected answer', async () => {
  const [course, cwd] = [toyCourse(), scratch({ 'work/sums.ts': ONE_SHORT })];
  const kit = (...args) => cli(cwd, ['--course', course, ...args]);
  const { stdout } = await kit('check', 'sums');
  expect(stdout).toMatch(/What: .*When: .*Where: .*sums\.ts:5:.*See the change:/s);
  expect(stdout.match(/wrong answer, 0\/100/g)).toHaveLength(1);
  expect((await kit('hint', 'sums')).stdout).toContain('On line 5 of sums.ts, change');
  expect(await kit('run', 'sums', 'sums', '[1, 2]')).toMatchObject({
    stdout: '[1]\n',
    stderr: expect.stringMatching(/Expected: \[1, 3\]\n$/),
  });
  writeFiles(cwd, { 'work/sums.ts': `\n${ONE_SHORT}` });
  expect((await kit('hint', 'sums')).stdout).not.toContain('On line 5');
});
