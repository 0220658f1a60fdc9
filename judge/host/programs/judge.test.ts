import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sharedJudge } from '../../testing/judged.js';
import { addScript, programCourse, SECRET } from '../../testing/program-course.js';
import { scratch } from '../../testing/scratch.js';
import { javaClasses } from './java.js';
import { tasksInPs } from './meter.js';

const validator = (body) => `const fs = require('fs');
const [, , input, answer, feedback, ...flags] = process.argv;
const [got, want] = [0, answer].map((file) => Number(fs.readFileSync(file, 'utf8')));
${body}`;
const judge = sharedJudge(
  {},
  programCourse(
    [
      {},
      { id: 'lines', group: "sampleFiles: ['long'], secretFiles: []" },
      {
        id: 'checked',
        rules: "check: (out, { expected }) => +out >= +expected || 'It is too small.',",
      },
      { id: 'near', rules: "validator: 'near.js',", group: "validatorArgs: ['2']" },
      { id: 'broken', rules: "validator: 'broken.js'," },
      { id: 'only', settings: { languages: ['c'] } },
    ],
    {
      languages: {
        odd: { extensions: ['.odd'], run: ['no-such-tool', '{source}'], install: 'Odd 2' },
      },
      files: {
        'fixtures/lines/long.in': '1\r\n'.repeat(50),
        'fixtures/lines/long.ans': 'one\ntwo\nthree\n',
        'fixtures/near/near.js':
          validator(`fs.writeFileSync(feedback + 'judgemessage.txt', 'Too far.');
          process.exit(Math.abs(got - want) <= flags[0] ? 42 : 43);`),
        'fixtures/broken/broken.js': validator('process.exit(0);'),
      },
    },
  ),
);
const add = (code, changes, id = 'add') => judge.files(id, { [`${id}.js`]: code }, changes);

test.each([
  `import { readFileSync } from 'node:fs';
   const [a, b]: number[] = readFileSync('/dev/stdin', 'utf8').split(' ').map(Number);
   if (import.meta.main) console.log(a + b);`,
  `import { createInterface } from 'readline';
   for await (const line of createInterface({ input: process.stdin })) {
     const [a, b] = line.split(' ');
     process.stdout.write(\`\${+a + +b}\`);
     process.exit(0);
   }`,
  `if (require.main === module) {
     text = '';
     process.stdin.on('data', (more) => (text += more)).on('end', () => {
       console.error('a note to myself');
       console.log(text.split(' ').reduce((sum, word) => sum + +word, 0));
     });
   }`,
])('a usual way to read the input passes: %#', async (code) => {
  expect(await judge.code('add', code)).toMatchObject({ verdict: 'accepted', score: 100 });
});

test.each([
  ['one\\n\\ntwo\\nthere', 'Line 4 of the output is the first that differs from line 3', '"three"'],
  ['one two', 'The output ends too soon. Line 3', '"three"'],
  ['one\\ntwo\\nthree\\nfour', 'Line 4 of the output goes on', 'the end of the output'],
])('the output "%s" is told its first wrong line', async (printed, message, expected) => {
  const { feedback } = await add(`console.log('${printed}')`, { saveIn: scratch() }, 'lines');
  expect(feedback).toMatchObject({ message: expect.stringContaining(message), expected });
  expect(readFileSync(feedback.savedTo, 'utf8')).toBe('1\n'.repeat(50));
});

test('a throw is shown at its line', async () => {
  expect(await add(addScript('null.length'))).toMatchObject({
    verdict: 'runtime-error',
    feedback: { input: '2 3', location: { line: 2 }, output: expect.stringContaining('TypeError') },
  });
});

test.each(['os', 'process'])('a script reaches no file, process or network: %s', async (level) => {
  if (level === 'os' && judge.judge.sandbox.isolation !== 'os') return;
  const file = JSON.stringify(`${judge.judge.course.root}/fixtures/add/data/sample/1.ans`);
  const code = addScript(`for (const reach of [
    () => require('fs').readFileSync(${file}), () => require('fs').writeFileSync('note', ''),
    () => require('net'), () => require('child_process'), () => fetch.name, () => process.binding('fs'),
  ]) try { reach(); console.log(String(reach)); } catch {}
  console.log(a + b)`);
  const sandbox = { ...judge.judge.sandbox, isolation: level };
  expect((await add(code, { sandbox })).feedback).toBeUndefined();
});

describe('a secret test', () => {
  const leaking = addScript('if (a > 9) throw new Error(a); console.log(a + b)');

  test('is shown to one who has the course and gives no seed', async () => {
    expect((await add(leaking)).feedback.input).toBe(`${SECRET} 0`);
  });

  test.each([{ seed: 'hush' }, { forOthers: true }])(
    'stays out of a report: %j',
    async (changes) => {
      const result = await add(leaking, changes);
      expect(result.verdict).toBe('runtime-error');
      expect(JSON.stringify(result)).not.toContain(SECRET);
    },
  );
});

test.each([
  ['checked', 'a + b + 1', 'accepted', undefined],
  ['checked', 'a', 'wrong-answer', /It is too small/],
  ['near', 'a + b - 2', 'accepted', undefined],
  ['near', 'a + b - 3', 'wrong-answer', /Too far/],
  ['broken', 'a + b', 'judge-error', /validator ended with code 0/],
])('%s gives %s: %s', async (id, value, verdict, message) => {
  const result = await add(addScript(`console.log(${value})`), {}, id);
  expect(result.verdict).toBe(verdict);
  expect(result.feedback?.message).toEqual(message && expect.stringMatching(message));
});

test('a missing tool is a judge-error that names it, even under a secret seed', async () => {
  const { verdict, feedback } = await judge.files('add', { 'add.odd': '' }, { seed: 'hush' });
  expect([verdict, feedback.message]).toEqual([
    'judge-error',
    expect.stringMatching(/Install Odd 2/),
  ]);
});

test("other people's C is refused without os isolation, and their JavaScript is not", async () => {
  const sandbox = { ...judge.judge.sandbox, isolation: 'process' };
  const changes = { sandbox, forOthers: true, seed: 'hush' };
  expect(await judge.files('add', { 'add.c': 'int main() {}' }, changes)).toMatchObject({
    verdict: 'judge-error',
    feedback: { message: expect.stringContaining('--allow-unconfined') },
  });
  expect((await add(addScript(), changes)).score).toBe(100);
});

test('a language that the exercise does not allow is not an answer', async () => {
  const { verdict, feedback } = await add(addScript(), {}, 'only');
  expect([verdict, feedback.message]).toEqual([
    'missing',
    expect.stringMatching(/no only\.c, but there is only\.js/),
  ]);
});

test.each([
  ['public class A { public static void main(String[] x) {} }', { file: 'A', main: 'A' }],
  [
    '// public class B\nclass A { String s = "void main("; } class C { static void main(String[] x) {} }',
    { main: 'C' },
  ],
  [
    'package p.q; class A { public static class B { static void main(String... x) {} } }',
    { main: 'p.q.A$B' },
  ],
])('the classes of %s', (source, classes) => {
  expect(javaClasses(source)).toEqual(classes);
});

test("a line of macOS's ps gives time and memory", () => {
  const tasks = tasksInPs('PID PGID RSS TIME STAT\n 8 7 2048 1:02.50 R+\n 9 9 1 0:00.01 S', 7);
  expect(tasks).toMatchObject([{ pid: 8, cpuMs: 62_500, memoryMb: 2, state: 'R' }]);
});
