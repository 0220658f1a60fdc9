import { describe, expect, test } from 'vitest';
import { sharedJudge, sumsWith } from '../testing/judged.js';
import { SECRETS, SLOW_SUMS, SUMS, TOY_FILES, toyCourse } from '../testing/toy-course.js';
import { openCourse } from './course/course.js';

const judged = sharedJudge();
const verdicts = ({ groups }) => groups.map(({ verdict }) => verdict);

describe('every right answer passes', () => {
  test.each(
    Object.entries({
      'a plain one': SUMS,
      'a typed array': SUMS.replace('numbers.map(', 'Float64Array.from(numbers, '),
      'an async one': sumsWith(
        'if (numbers.length === 3) await new Promise((go) => setTimeout(go, 1))',
      ).replace('function', 'async function'),
      'one that prints in its loop': sumsWith('for (const n of numbers) console.log(n)'),
      'one with type errors': sumsWith('const n: string = 1'),
      'one that changes its argument':
        'export function sums(a) { for (let i = 1; i < a.length; i++) a[i] += a[i - 1]; return a; }',
      'one with the allowed modules': sumsWith(
        'assert(inspect(Buffer.of(1)))',
        "import assert from 'node:assert'; import { Buffer } from 'buffer'; import { inspect } from 'node:util';",
      ),
    }),
  )('%s', async (_name, code) => {
    expect(await judged.code('sums', code)).toMatchObject({ verdict: 'accepted', score: 100 });
  });

  test("another answer than the reference's, where a checker allows it", async () => {
    expect((await judged.code('secrets', SECRETS.replace('indexOf', 'lastIndexOf'))).score).toBe(
      100,
    );
  });
});

describe('points', () => {
  test('a group is all or nothing, and one that needs it is skipped', async () => {
    const result = await judged.code('sums', sumsWith('if (numbers.length === 20) return []'));
    expect(verdicts(result)).toEqual(['wrong-answer', 'skipped']);
    expect(result.score).toBe(0);
  });

  test('a slow solution keeps the points of the small group', async () => {
    const result = await judged.code('sums', SLOW_SUMS);
    expect(result).toMatchObject({ verdict: 'time-limit', score: 40 });
    expect(result.feedback.group).toBe('large');
  });

  test('a failed stretch group costs its points, but not the verdict', async () => {
    const result = await judged.code('secrets', SECRETS.replace(/if .*/, ''));
    expect(result).toMatchObject({ verdict: 'accepted', score: 70 });
    expect(result.feedback.message).toContain(
      'must throw an error on this input, because it has no x',
    );
  });

  test.each(['[5, 3, 7]', 'numbers.join() === "5,-2,4" ? [5, 3, 7] : numbers'])(
    'answering %s earns nothing',
    async (answer) => {
      expect((await judged.code('sums', `export const sums = (numbers) => ${answer};`)).score).toBe(
        0,
      );
    },
  );

  test('an encoder cannot leave its decoder a note', async () => {
    const stash = `const kept = (globalThis.kept ??= []);
      export const hide = (text) => String(kept.push(text) - 1);
      export const reveal = (key) => kept[key];`;
    expect(await judged.code('secrets', stash)).toMatchObject({
      verdict: 'wrong-answer',
      score: 0,
    });
  });

  test('exiting is not throwing', async () => {
    const result = await judged.code(
      'secrets',
      SECRETS.replace("throw new Error('absent')", 'process.exit(1)'),
    );
    expect(verdicts(result)).toEqual(['accepted', 'runtime-error']);
  });
});

describe('a broken course is a judge-error, never a pass or a zero of the learner', () => {
  const spec = TOY_FILES['fixtures/sums/spec.ts'];
  const withChecker = (code) =>
    spec.replace('groups: [', `functions: { sums: { check: ${code} } }, groups: [`);
  test.each([
    ['a spec that does not parse', { 'fixtures/sums/spec.ts': 'export default {' }, 'spec.ts:1'],
    [
      'a reference that throws',
      { 'solutions/sums.ts': sumsWith('throw new Error("oops")') },
      'oops (solutions/sums.ts:3)',
    ],
    [
      'a checker that throws',
      { 'fixtures/sums/spec.ts': withChecker('() => null.x') },
      'checker of sums failed',
    ],
    [
      'a checker that says false',
      { 'fixtures/sums/spec.ts': withChecker('() => false') },
      'true or a sentence',
    ],
  ])('%s', async (_name, changes, cause) => {
    const result = await judged.code('sums', SUMS, { course: openCourse(toyCourse(changes)) });
    expect(result.verdict).toBe('judge-error');
    expect(result.feedback.message).toContain(cause);
  });
});

test('limits follow the speed of the machine', async () => {
  const { groups } = await judged.code('sums', 'export const sums = () => 0;', { timeScale: 3 });
  expect(groups[0].timeLimitMs).toBe(1200);
});
