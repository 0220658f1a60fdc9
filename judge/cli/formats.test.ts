import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { marked } from 'marked';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cli, scratch } from '../testing/scratch.js';
import { toyCourse, UNSIGNED_SUMS } from '../testing/toy-course.js';
import { workflowCommands } from '../testing/workflow-commands.js';
import { markdownReport } from '../views/reports/markdown.js';
import { plainStyle } from '../views/reports/tests.js';
import { formatNamed } from './formats.js';

const MARKUP = '</failure><img src=x> ]]> &amp; &bogus; %0A ##[error]forged';
const PRINTED = `${MARKUP}\n::error::forged\r::endgroup::\n\`\`\`\n# forged\n\x1b[2J\0\ud800\uffff`;

const group = (name, verdict, maxScore, stretch = false) => ({
  ...{ name, verdict, maxScore, stretch, score: verdict === 'accepted' ? maxScore : 0 },
  ...{ cpuMs: 250, memoryMb: 50, timeLimitMs: 1000, memoryLimitMb: 512 },
});
const exercise = (id, verdict, groups, feedback) => ({
  ...{ id, verdict, groups, feedback, maxScore: 100 },
  score: groups.reduce((sum, { score }) => sum + score, 0),
  file: verdict === 'missing' ? undefined : `${id}.ts`,
});
const resultOf = (...exercises) => ({
  ...{ version: 1, isolation: 'os', seed: 'practice', exercises },
  score: exercises.reduce((sum, { score }) => sum + score, 0),
  maxScore: 100 * exercises.length,
});

const THREW = exercise(
  'threw',
  'runtime-error',
  [group('a', 'accepted', 30), group('b', 'runtime-error', 30), group('c', 'skipped', 40)],
  {
    group: 'b',
    message: `f threw ${PRINTED}`,
    output: PRINTED,
    location: { file: 'a,b::c\n.ts', line: 7, column: 3, source: MARKUP },
  },
);
const STRETCHED = exercise(
  'stretched',
  'accepted',
  [group('a', 'accepted', 70), group('b', 'time-limit', 30, true)],
  { group: 'b', message: 'Too slow.' },
);
const ABSENT = exercise('absent', 'missing', [group('a', 'skipped', 100)], { message: 'No file.' });
const BROKEN = exercise('broken', 'judge-error', [], { message: 'Bad spec.' });
const MIXED = resultOf(THREW, STRETCHED, ABSENT);

const render = (format, result) => formatNamed(format)(result, plainStyle({ folder: 'work' }));
const CLASSROOM = {
  ...{ CLASSROOM: 'cs', ASSIGNMENT: 'hw', OWNER: 's1', SUBMISSION_TAG: 'submit/1' },
  ...{ COMMIT_URL: 'commit', RELEASE_URL: 'release', REVIEW_URL: '', ASSIGNMENT_TYPE: 'group' },
};
const setVariables = (values) => {
  for (const [name, value] of Object.entries(values)) vi.stubEnv(name, value);
};
afterEach(() => vi.unstubAllEnvs());

test('junit has a test for each group, and what was printed stays text', async () => {
  const xml = await render('junit', resultOf(THREW, STRETCHED, ABSENT, BROKEN));
  expect(XMLValidator.validate(xml)).toBe(true);
  expect(xml).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\uffff]/u);
  const { testsuites } = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    isArray: (name) => name === 'testcase',
  }).parse(xml);
  expect(testsuites).toMatchObject({ tests: '7', failures: '3', errors: '1', skipped: '1' });
  const cases = testsuites.testsuite.flatMap(({ testcase }) => testcase);
  expect(cases.map((each) => `${each.classname} ${each.name}: ${each.failure?.message}`)).toEqual([
    'threw a: undefined',
    'threw b: runtime error',
    'threw c: undefined',
    'stretched a: undefined',
    'stretched b (stretch): time limit',
    'absent a: missing',
    'broken not judged: undefined',
  ]);
  expect(cases[0].time).toBe('0.250');
  expect(cases[1].failure['#text']).toContain(`| ${MARKUP}`);
  expect(cases[6].error['#text']).toBe('Bad spec.');
});

describe('github', () => {
  test('the runner sees our annotations and no other command', async () => {
    const commands = workflowCommands(await render('github', MIXED));
    expect(commands.map(({ name, properties }) => ({ name, ...properties }))).toEqual([
      {
        name: 'error',
        file: 'work/a,b::c\\u000a.ts',
        line: '7',
        col: '3',
        title: 'threw: runtime error, 30/100',
      },
      {
        name: 'warning',
        file: 'work/stretched.ts',
        line: '1',
        title: 'stretched: stretch group failed, 70/100',
      },
      { name: 'notice', title: 'absent: missing, 0/100' },
    ]);
    expect(commands[0].message).toContain(`\n| ${MARKUP}\n`);
  });

  test("in the summary, a learner's text is all within code blocks", () => {
    const tokens = marked.lexer(markdownReport(MIXED, plainStyle()));
    const blocks = tokens.filter(({ type }) => type !== 'space');
    expect(blocks.map(({ type }) => type)).toEqual(['heading', 'table', 'code', 'code', 'code']);
    expect(blocks[0].text).toBe('100/300 points');
    expect(blocks[2].text).toContain(MARKUP);
  });

  test('a flood of output keeps within the limits', async () => {
    const flood = { ...THREW, feedback: { message: 'No.', output: '`'.repeat(500_000) } };
    const result = resultOf(...Array(3).fill(flood));
    expect(markdownReport(result, plainStyle()).length).toBeLessThan(125_000);
    const [{ message }] = workflowCommands(await render('github', result));
    expect(message.length).toBeLessThanOrEqual(4096);
  });

  test('check annotates the file, and appends to the step summary', async () => {
    const cwd = scratch({ 'my work/sums.ts': UNSIGNED_SUMS, 'summary.md': 'Earlier\n\n' });
    const { code, stdout } = await cli(
      cwd,
      ['--course', toyCourse(), 'check', '--from', 'my work', '--format', 'github'],
      { GITHUB_STEP_SUMMARY: join(cwd, 'summary.md') },
    );
    expect(code).toBe(1);
    expect(workflowCommands(stdout)).toMatchObject([{ properties: { file: 'my work/sums.ts' } }]);
    expect(readFileSync(join(cwd, 'summary.md'), 'utf8')).toMatch(
      /^Earlier\n\n## 0\/100.*the sign/s,
    );
    expect(existsSync(join(cwd, 'work'))).toBe(false);
  });
});

describe('gradescope', () => {
  test('every text is declared plain, and the tests add up to the score', async () => {
    const results = JSON.parse(await render('gradescope', MIXED));
    expect(results).toMatchObject({ score: 100, output_format: 'text', test_name_format: 'text' });
    expect(results.tests.map((t) => `${t.score}/${t.max_score} ${t.status}`)).toEqual([
      ...['30/30 passed', '0/30 failed', '0/40 failed'],
      ...['70/70 passed', '0/30 failed', '0/100 failed'],
    ]);
    for (const each of results.tests)
      expect(each).toMatchObject({ output_format: 'text', visibility: 'visible' });
    expect(results.tests[1].output).toContain(MARKUP);
  });

  test('a judge-error gives no score at all', async () => {
    const results = JSON.parse(await render('gradescope', resultOf(STRETCHED, BROKEN)));
    expect(results.output).toContain('Bad spec.');
    expect(results).not.toHaveProperty('score');
    expect(results.tests).toMatchObject([{ name: expect.stringContaining('not your code') }]);
    expect(results.tests[0]).not.toHaveProperty('score');
  });
});

describe('classroom50', () => {
  test('has the required keys and no others, and a judge-error costs no points', async () => {
    setVariables(CLASSROOM);
    const { tests, ...rest } = JSON.parse(await render('classroom50', resultOf(STRETCHED, BROKEN)));
    expect(rest).toEqual({
      ...{ schema: 'classroom50/result/v1', classroom: 'cs', assignment: 'hw', owner: 's1' },
      ...{ assignment_type: 'group', submission: 'submit/1', score: 70, 'max-score': 100 },
      ...{ commit: 'commit', release: 'release', review: 'commit' },
      datetime: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/),
    });
    expect(tests).toMatchObject([
      { 'test-name': 'stretched: a', passed: true, score: 70, 'max-score': 70 },
      { 'test-name': 'stretched: b (stretch)', passed: false, score: 0, 'max-score': 30 },
      { 'test-name': 'broken: not judged', passed: false, score: 0, 'max-score': 0 },
    ]);
  });

  test('names a variable that is not set', () => {
    setVariables({ ...CLASSROOM, OWNER: '' });
    expect(() => render('classroom50', MIXED)).toThrow(/needs the variable OWNER/);
  });
});
