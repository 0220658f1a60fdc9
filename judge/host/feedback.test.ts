import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sharedJudge, sumsWith } from '../testing/judged.js';
import { scratch } from '../testing/scratch.js';
import {
  SECRETS,
  SLOW_SUMS,
  SUMS,
  TOY_FILES,
  toyCourse,
  UNSIGNED_SUMS,
} from '../testing/toy-course.js';
import { openCourse } from './course/course.js';

const judged = sharedJudge();
const feedbackOn = async (code, changes) => (await judged.code('sums', code, changes)).feedback;
const altered = (change) =>
  `${SUMS.replace('export function sums', 'function right')}export const sums = (numbers) => ${change};`;

describe('the smallest failing call', () => {
  test('is found among the small cases, with its own prints', async () => {
    const feedback = await feedbackOn(
      sumsWith('console.log("got", numbers); if (numbers[0] < 0 || numbers[0] > 4) return [0]'),
    );
    expect(feedback).toMatchObject({
      call: 'sums([-2])',
      expected: '[-2]',
      actual: '[0]',
      output: 'got [ -2 ]\n',
    });
  });

  test('is shrunk from a large case when no small one fails', async () => {
    const feedback = await feedbackOn(sumsWith('if (numbers.length > 24) return []'));
    expect(JSON.parse(feedback.call.slice(5, -1))).toHaveLength(25);
  });

  test('is described and saved when it has to be large', async () => {
    const feedback = await feedbackOn(sumsWith('if (numbers.length > 100_000) return []'), {
      saveIn: scratch(),
    });
    expect(feedback.call).toMatch(/^sums\(\[.{1,50}\] \/\* [\d,]+ items \*\/\)$/);
    expect(JSON.parse(readFileSync(feedback.savedTo, 'utf8'))[0].length).toBeGreaterThan(100_000);
  });

  test('is said to depend on earlier calls when it does', async () => {
    const feedback = await feedbackOn(
      'let total = 0; export const sums = (all) => all.map((n) => (total += n));',
    );
    expect(feedback.message).toContain('something from an earlier call is left over');
  });
});

describe('a diagnosis', () => {
  test('follows behaviour, not style', async () => {
    const restyled =
      'export const sums = (a) => Int32Array.from(a, (_, i) => a.slice(0, i + 1).reduce((s, n) => s + (n < 0 ? -n : n), 0));';
    expect((await feedbackOn(restyled)).diagnosis).toBe('You drop the sign.');
  });

  test.each([
    ['another mistake on the same inputs', SUMS.replace('+= n', '+= Math.max(n, 0)')],
    ['the starter', TOY_FILES['exercises/sums/starter.ts']],
  ])('is silent on %s', async (_name, code) => {
    const feedback = await feedbackOn(code);
    expect(feedback.call).toBeDefined();
    expect(feedback.diagnosis).toBeUndefined();
  });

  test('is given for the calls that it explains, where a second fault spoils others', async () => {
    const feedback = await feedbackOn(
      UNSIGNED_SUMS.replace('let total = 0', 'let total = numbers.length === 2 ? 1 : 0'),
    );
    expect(feedback.call).toBe('sums([-2])');
    expect(feedback.diagnosis).toMatch(
      /^Perhaps this: You drop the sign\. .* not on every case\.$/,
    );
  });

  test.each([
    ['void right(numbers)', 'returns nothing'],
    ['right(numbers).reverse()', 'backwards'],
    ['right(numbers).join()', 'wrong type'],
    ['right(numbers).map((n) => n + 1)', 'count from 0'],
    ['[...right(numbers), -1]', 'extra -1 at its end'],
  ])('knows the general slip of %s', async (change, words) => {
    expect((await feedbackOn(altered(change))).diagnosis).toContain(words);
  });
});

test('an error is shown at its line of the TypeScript', async () => {
  const feedback = await feedbackOn(
    `interface A {\n  b: 1;\n}\n${sumsWith('(numbers as any).no.such')}`,
  );
  expect(feedback.message).toContain('threw TypeError');
  expect(feedback.location).toMatchObject({ file: 'sums.ts', line: 6 });
});

test("a failed assert is the learner's own error", async () => {
  const feedback = await feedbackOn(sumsWith('assert(false)', "import assert from 'node:assert';"));
  expect(feedback.message).toContain('AssertionError');
  expect(feedback.location.line).toBe(3);
});

test('a time limit comes with measured growth, and no diagnosis', async () => {
  const feedback = await feedbackOn(SLOW_SUMS);
  expect(feedback.growth).toMatch(/n = [\d,]+: .* Doubling n multiplies your steps by about 4\.0/);
  expect(feedback.suspect).toMatchObject({
    line: 4,
    reason: expect.stringMatching(/9\d% of the steps/),
  });
  expect(feedback.diagnosis).toBeUndefined();
});

test('a failing import is named first, and a passing one is not', async () => {
  const secrets = `import './sums.js';\n${SECRETS.replace('.reverse()', '')}`;
  const imports = async (sums) =>
    (await judged.files('secrets', { 'secrets.ts': secrets, 'sums.ts': sums })).feedback.imports;
  expect(await imports(UNSIGNED_SUMS)).toContain(
    'imports sums.ts, which fails its own group small',
  );
  expect(await imports(SUMS)).toBeUndefined();
});

describe('under a secret seed', () => {
  const seed = 'do not tell';

  test('feedback comes from the practice cases', async () => {
    const code = sumsWith(
      'if (numbers.length === 20) { console.log(numbers.join()); throw numbers.join(); }',
    );
    expect(await feedbackOn(code, { seed })).toEqual(await feedbackOn(code));
  });

  test('memorised practice answers earn nothing, and learn nothing', async () => {
    const spec = TOY_FILES['fixtures/sums/spec.ts'].replace('i < 5', 'i < 1');
    const course = openCourse(toyCourse({ 'fixtures/sums/spec.ts': spec }));
    const { call } = await feedbackOn(sumsWith('if (numbers.length === 20) return []'), { course });
    const memorised = sumsWith(
      `if (numbers.length === 20 && numbers.join() !== ${call.slice(4)}.join()) { console.log('leak'); throw 'leak'; }`,
    );
    const result = await judged.code('sums', memorised, { course, seed });
    expect(result).toMatchObject({ verdict: 'runtime-error', score: 0 });
    expect(result.feedback).toEqual({
      group: 'small',
      message: expect.stringContaining('hidden cases'),
    });
    expect(JSON.stringify(result)).not.toMatch(/leak|do not tell/);
  });
});
