import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { cli, scratch } from '../testing/scratch.js';
import { SUMS, toyCourse } from '../testing/toy-course.js';

test("no submission stops or alters another's", async () => {
  const students = {
    'crashes the compiler': [`export const sums = ${'['.repeat(1_000_000)}`, 'compile-error'],
    'eats memory': [
      'export function sums() { for (const all = []; ; ) all.push(new Uint8Array(2 ** 26).fill(1)); }',
      /^(memory|time)-limit$/,
    ],
    exits: ['export const sums = () => process.exit(0);', 'runtime-error'],
    'floods the log': ['export function sums() { for (;;) console.log("x"); }', 'time-limit'],
    'is right': [SUMS, 'accepted'],
    'spoils a prototype': [`Array.prototype.map = () => [];\n${SUMS}`, 'wrong-answer'],
    'was right too': [SUMS, 'accepted'],
  };
  const files = Object.entries(students).map(([name, [code]]) => [`class/${name}/sums.ts`, code]);
  const cwd = scratch(Object.fromEntries(files));
  const args = ['grade', 'class', '--out', 'out', '--only', 'sums', '--jobs', '2'];
  expect((await cli(cwd, ['--course', toyCourse(), ...args])).code).toBe(0);

  const read = (file) => readFileSync(join(cwd, 'out', file), 'utf8');
  for (const [name, [, verdict]] of Object.entries(students))
    expect(JSON.parse(read(`students/${name}.json`)).exercises[0].verdict, name).toMatch(verdict);
  const rows = parse(read('gradebook.csv'), { bom: true, columns: true });
  expect(rows.map(({ total }) => total).join()).toBe('0,0,0,0,100,0,100');
});
