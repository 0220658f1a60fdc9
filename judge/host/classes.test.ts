import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { KINDS } from '../author/scaffold/kinds.js';
import { sharedJudge } from '../testing/judged.js';
import { cli, scratch, writeFiles } from '../testing/scratch.js';

const BAG = `export class Bag {
  #items;
  constructor(items) {
    if (items.length > 40) throw new RangeError('too many');
    this.#items = items;
  }
  add(item) { this.#items.push(item); this.#items.sort((a, b) => { return a - b; }); }
  first() { return this.#items[0]; }
  any() { return this.#items[0] ?? -1; }
  clear() { this.#items.length = 0; return this; }
  list() { return this.#items; }
  *evens() { for (const item of this.#items) if (item % 2 === 0) yield item; }
  async mean() { return this.#items.reduce((sum, item) => sum + item / this.#items.length, 0); }
}`;
const BAG_SPEC = `import { specFor } from 'bwt-kit';
const { exercise, sequence, mustThrow } = specFor();
const held = (items, steps) => steps.reduce((all, [name, item]) => name === 'clear' ? [] : name === 'add' ? [...all, item] : all, items);
export default exercise({
  classes: { Bag: { tolerance: 1e-9, check: { any: (item, { constructorArgs: [items], steps, step, expected }) =>
    item === expected || held(items, steps.slice(0, step)).includes(item) || 'it is not in the bag' } } },
  groups: [{ name: 'all', about: 'bags', points: 100, bounds: { n: 60 }, *cases(random) {
    yield mustThrow('Bag', Array(41).fill(0));
    const step = () => random.pick([['add', random.int(0, 9)], ['add', 4], ['first'], ['any'], ['list'], ['evens'], ['mean']]);
    for (let i = 0; i < 5; i++) yield sequence('Bag', [[1]], [...Array.from({ length: 50 }, step), ['clear'], ['first']]);
  } }],
});`;

const PILE = KINDS.class.files('pile');
const course = scratch({
  'exercises/course.json': JSON.stringify({
    parts: [{ title: 'All', exercises: ['pile', 'bag'] }],
  }),
  ...PILE,
  'solutions/bag.ts': BAG,
  'exercises/bag/README.md': '# Bag',
  'exercises/bag/starter.ts': '',
  'exercises/bag/hints.md': '',
  'fixtures/bag/spec.ts': BAG_SPEC,
});
const STACK = PILE['solutions/pile.ts'];
const edit = (code, from, to) => {
  expect(code).toContain(from);
  return code.replace(from, to);
};

describe('judging a class', () => {
  const judge = sharedJudge({}, course);

  test.each([
    ['as it is', '', ''],
    ['with an answer where none is asked for', 'a - b; }); }', 'a - b; }); return 7; }'],
    ['that does not return itself', 'return this; }', '}'],
    ['that copies what it returns', 'return this.#items;', 'return [...this.#items];'],
    ['with another right choice', 'this.#items[0] ?? -1', 'this.#items.at(-1) ?? -1'],
    [
      'that rounds otherwise',
      'sum + item / this.#items.length, 0)',
      'sum + item, 0) / this.#items.length',
    ],
  ])('the reference %s passes', async (_, from, to) => {
    expect(await judge.code('bag', edit(BAG, from, to))).toMatchObject({ score: 100 });
  });

  test.each([
    [
      'return this.#items[0]; }',
      'return this.#items[0] ?? 0; }',
      'const bag = new Bag([1]); bag.clear(); bag.first()',
      'Bag.first returned a number',
    ],
    ['this.#items[0] ?? -1', '77', 'const bag = new Bag([1]); bag.any()', 'It is not in the bag.'],
    [
      '% 2 === 0',
      '% 2 === 1',
      'const bag = new Bag([1]); bag.evens()',
      'Bag.evens gave a wrong answer',
    ],
    ['clear()', 'empty()', 'const bag = new Bag([1]); bag.clear()', 'has no method clear'],
    ['> 40', '> 41', `new Bag([${Array(41).fill(0).join(', ')}])`, 'new Bag must throw'],
  ])('changing %s to %s fails on the fewest steps', async (from, to, call, message) => {
    const { score, feedback } = await judge.code('bag', edit(BAG, from, to));
    expect(score).toBe(0);
    expect(feedback.message).toContain(message);
    expect(feedback.call).toContain(call);
    expect(feedback.call.endsWith(call)).toBe(true);
  });

  test('a known mistake is named, and the call that is shown can be pasted', async () => {
    const { feedback } = await judge.code('pile', PILE['fixtures/pile/attempts/never-forgets.ts']);
    expect(feedback.diagnosis).toContain('Your smallest number stays');
    const pasted = await judge.code(
      'pile',
      `${STACK}\n${feedback.call.replace(/[^;]*$/, 'console.log($&); throw 1')}`,
    );
    expect(pasted.feedback.output.trim()).toBe(feedback.expected);
  });

  test('a method must throw where the reference does, and nowhere else', async () => {
    const lax = await judge.code('pile', edit(STACK, 'this.size === 0', 'false'));
    expect(lax.verdict).toBe('wrong-answer');
    expect(lax.feedback.call).toBe('const minStack = new MinStack(); minStack.pop()');
    expect(lax.feedback.message).toContain('MinStack.pop must throw');
    const strict = await judge.code('pile', edit(STACK, 'this.size === 0', 'this.size < 2'));
    expect(strict).toMatchObject({
      verdict: 'runtime-error',
      feedback: { location: { line: 11 } },
    });
  });

  test('the starter is not written yet, and a class that is not exported is told so', async () => {
    const starter = await judge.code('pile', PILE['exercises/pile/starter.ts']);
    expect(starter.feedback.message).toContain('MinStack.push is not written yet');
    const hidden = await judge.code('pile', edit(STACK, 'export ', ''));
    expect(hidden.feedback.message).toContain('MinStack is defined, but not exported');
  });
});

test('a handout, which has no reference, still shows a short sequence', async () => {
  const out = join(scratch(), 'out');
  await cli(course, ['handout', out, 'bag']);
  writeFiles(out, {
    'work/bag.ts': edit(
      BAG,
      'this.#items.push(item);',
      'if (item !== this.#items.at(-1)) this.#items.push(item);',
    ),
  });
  const { stdout } = await cli(out, ['check', 'bag', '--format', 'json']);
  const { call } = JSON.parse(stdout).exercises[0].feedback;
  expect(call).toMatch(/^const bag = new Bag\(\[1\]\)(; [^;]+){2,3}$/);
});

test('run takes steps, as typed or as saved', async () => {
  writeFiles(course, { 'work/bag.ts': BAG, 'steps.json': '[[[2]], [["add", 1], ["list"]]]' });
  const typed = await cli(course, ['run', 'bag', 'Bag', '[2]', 'add(1)', 'bag.list()']);
  expect(typed.stdout).toBe('bag.add(1)\nbag.list() // → [1, 2]\n');
  const saved = await cli(course, ['run', 'bag', 'new Bag', '--args', 'steps.json']);
  expect(saved.stdout).toBe(typed.stdout);
});

test('new --kind class writes an exercise that verifies', async () => {
  const cwd = scratch();
  await cli(cwd, ['new', 'pile', '--kind', 'class']);
  expect((await cli(cwd, ['verify'])).stdout).toContain('1 of 1 exercise sound');
  const statement = readFileSync(join(cwd, 'exercises/pile/README.md'), 'utf8');
  expect(statement).toContain('minStack.push(2)\nminStack.min() // → 2\n');
  expect(statement).toContain('minStack.pop() // → throws an error\n');
});
