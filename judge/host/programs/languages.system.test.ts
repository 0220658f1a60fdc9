import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { sharedJudge } from '../../testing/judged.js';
import { addInC, addScript, programCourse, SECRET } from '../../testing/program-course.js';
import { cli, scratch } from '../../testing/scratch.js';
import { readTree } from '../files/tree.js';

const course = programCourse();
const judge = sharedJudge({ isolation: 'os' }, course);
afterEach(() => vi.unstubAllEnvs());

const java = (body) => `public class Whatever {
  public static void main(String[] args) {
    var in = new java.util.Scanner(System.in);
    ${body}
  }
}`;
const PYTHON = 'print(sum(map(int, input().split())))';

test.each([
  [
    3,
    {
      'add.py': 'from lib import sums\nprint(sums.total(open("/dev/stdin").read()))',
      'lib/sums.py': 'total = lambda text: sum(map(int, text.split()))',
    },
  ],
  [
    1,
    {
      'add.c': addInC('b = same(b)', '#include "same.h"'),
      'same.h': 'int same(int);',
      'same.c': 'int same(int n) { return n; }',
    },
  ],
  [
    1,
    {
      'Add.CPP': Buffer.from(
        '\ufeff#include <cstdio>\r\nint main() { int a, b; scanf("%d%d", &a, &b); printf("%d", a + b); }',
        'utf16le',
      ),
    },
  ],
  [2, { 'add.java': java('System.out.println(in.nextInt() + in.nextInt());') }],
])('a right answer passes, with %d times the time: %#', async (multiplier, files) => {
  const result = await judge.files('add', { 'add.ts': '// TODO\n', ...files });
  expect([result.feedback, result.score]).toEqual([undefined, 100]);
  expect(result.groups[0].timeLimitMs).toBeCloseTo(3000 * judge.judge.timeScale * multiplier, -1);
});

test.each([
  ['add.py', 'x = 1\nprint(x', 'compile-error', 2, /SyntaxError/],
  ['add.py', 'def f():\n  return 1 // 0\nf()', 'runtime-error', 2, /ZeroDivisionError/],
  ['add.c', 'int main() {\n  return x;\n}', 'compile-error', 2, /add\.c:2:10: error/],
  ['add.c', addInC('*(volatile int *)0 = 1'), 'runtime-error', undefined, /SIGSEGV/],
  ['add.c', addInC('return 137'), 'runtime-error', undefined, /exit code 137/],
  ['add.java', java('throw new IllegalStateException();'), 'runtime-error', 4, /add\.java:4/],
  ['add.java', java('var all = new long[1 << 25];'), 'memory-limit', undefined, /128 MB/],
])('%s with a fault gets its verdict and line: %#', async (name, code, verdict, line, said) => {
  const { feedback, ...result } = await judge.files('add', { [name]: code });
  expect([result.verdict, feedback.location?.line]).toEqual([verdict, line]);
  expect(`${feedback.message} ${feedback.output}`).toMatch(said);
});

test('C may recurse as deeply as its memory allows', async () => {
  const top =
    'int down(int n) { volatile char room[100] = {0}; return n ? down(n - 1) + room[0] : 0; }';
  expect((await judge.files('add', { 'add.c': addInC('a += down(300000)', top) })).score).toBe(100);
});

test('a compiler that fails on everything is a judge-error', async () => {
  const folder = scratch({ gcc: '#!/bin/sh\necho "no cc1" >&2; exit 1' });
  chmodSync(join(folder, 'gcc'), 0o755);
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
  const { verdict, feedback } = await judge.files('add', { 'add.c': addInC() });
  expect([verdict, feedback.message]).toEqual([
    'judge-error',
    expect.stringMatching(/Install gcc.*no cc1/),
  ]);
});

test('grade marks a class of programs, and without os isolation only when told to', async () => {
  const cwd = scratch({
    'class/student-a/add.py': PYTHON,
    'class/student-b/work/add.c': addInC('if (a > 9) { fprintf(stderr, "%d", a); return 1; }'),
    'class/student-c/add.js': addScript(),
  });
  const grade = async (out, ...more) => {
    const { code } = await cli(cwd, ['--course', course, 'grade', 'class', '--out', out, ...more]);
    const rows = readFileSync(join(cwd, out, 'gradebook.csv'), 'utf8')
      .trim()
      .split('\n');
    return [code, ...rows.slice(1).map((row) => row.split(',')[1])];
  };
  expect(await grade('os')).toEqual([0, '100', '0', '100']);
  expect(await grade('bare', '--isolation', 'process')).toEqual([2, '', '', '100']);
  expect(await grade('bare', '--isolation', 'process', '--allow-unconfined')).toEqual([
    0,
    '100',
    '0',
    '100',
  ]);
  expect([...readTree(cwd, 'os').values()].join()).not.toContain(SECRET);
});
