import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree } from '../../host/files/tree.js';
import { addScript, SECRET } from '../../testing/program-course.js';
import { cli, scratch, writeFiles } from '../../testing/scratch.js';

const PACKAGE = {
  'problem.yaml':
    'problem_format_version: 2025-09\nname: Add\nlimits:\n  time_multipliers:\n    ac_to_time_limit: 30\n',
  'statement/problem.en.md': 'Add two numbers.',
  'data/sample/1.in': '2 3\n',
  'data/sample/1.ans': '5\n',
  'data/secret/1.in': `${SECRET} 0\n`,
  'data/secret/1.ans': `${SECRET}\n`,
  'submissions/accepted/right.js': addScript(),
  'submissions/wrong_answer/five.js': 'console.log(5)',
};

test('a package starts a course that verifies, and its handout holds no secret', async () => {
  const cwd = scratch();
  expect(await cli(cwd, ['import', scratch(PACKAGE), '--id', 'add'])).toMatchObject({ code: 0 });
  expect((await cli(cwd, ['verify'])).stdout).toMatch(/1 of 1 exercise sound/);
  expect((await cli(cwd, ['autograder', 'classroom50', '--out', 'c'])).stderr).toMatch(
    /secret tests/,
  );
  await cli(cwd, ['handout', 'out']);
  const given = new Map(
    ['exercises', 'fixtures'].flatMap((top) => [...readTree(join(cwd, 'out'), top)]),
  );
  expect(`${given.get('exercises/add/README.md')}`).toMatch(/^# Add\n\nAdd two numbers.*2 3/s);
  expect([...given].join()).not.toMatch(new RegExp(`${SECRET}|five|right\\.js`));

  writeFiles(cwd, { 'work/add.js': addScript() });
  const { stdout } = await cli(cwd, ['--course', 'out', 'check', 'add', '--format', 'json']);
  expect(JSON.parse(stdout).exercises).toMatchObject([
    { score: 100, notes: [expect.stringMatching(/public tests/)] },
  ]);
  expect((await cli(cwd, ['run', 'add', '20', '22'])).stdout).toBe('42\n');
});

test('a validator that gives scores is found out, and nothing is written', async () => {
  const validator =
    "require('fs').writeFileSync(process.argv[4] + 'score.txt', '1'); process.exit(42);";
  const [cwd, folder] = [
    scratch(),
    scratch({ ...PACKAGE, 'output_validator/check.js': validator }),
  ];
  const { code, stderr } = await cli(cwd, ['import', folder, '--id', 'add']);
  expect([code, stderr, readdirSync(cwd)]).toEqual([2, expect.stringMatching(/gives a score/), []]);
});
