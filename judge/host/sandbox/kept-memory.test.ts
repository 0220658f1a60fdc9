import { expect, test } from 'vitest';
import { sharedJudge } from '../../testing/judged.js';
import { scratch } from '../../testing/scratch.js';

const shelf = (build, top = '') => `${top}
export class Shelf {
  #items;
  constructor(text) { this.text = text; ${build}; }
  copy() { return new Uint8Array(this.text.length); }
}`;

const judged = sharedJudge(
  {},
  scratch({
    'exercises/course.json': JSON.stringify({
      version: 1,
      title: 'Shelves',
      parts: [{ title: 'One', exercises: ['shelf'] }],
    }),
    'exercises/shelf/starter.ts': 'export class Shelf {}',
    'solutions/shelf.ts': shelf(''),
    'fixtures/shelf/spec.ts': `import { specFor } from 'bwt-kit';
      const { exercise, sequence } = specFor();
      export default exercise({ groups: [{
        name: 'all', about: 'all', points: 100, bounds: { n: 1 }, timeMs: 5000, keptMb: 2,
        cases: () => [3e6, 3e6 + 1].map((n) => sequence('Shelf', ['x'.repeat(n)], [['copy']])),
      }] });`,
  }),
);

const bytes = (mb) => `new Uint8Array(${mb} * 2 ** 20)`;

test('neither the arguments, the answer, garbage nor an earlier object count as kept', async () => {
  const { verdict, groups } = await judged.code(
    'shelf',
    shelf(`this.#items = ${bytes(50)}.fill(1).slice(0, 2 ** 20)`),
  );
  expect(verdict).toBe('accepted');
  expect(groups[0].memoryLimitMb).toBe(2);
  expect(groups[0].memoryMb).toBeGreaterThan(0.8);
  expect(groups[0].memoryMb).toBeLessThan(1.6);
});

test.each([
  ['a private field', shelf(`this.#items = ${bytes(4)}`)],
  [
    'a plain array in a closure',
    shelf('const all = Array(5e5).fill(0.5); this.at = (i) => all[i]'),
  ],
  ['a variable filled on loading', shelf('all[0]++', `const all = ${bytes(4)};`)],
  ['a list that grows with each case', shelf(`all.push(${bytes(1.5)})`, 'const all = [];')],
])('what is kept in %s counts', async (_, code) => {
  expect(await judged.code('shelf', code)).toMatchObject({
    verdict: 'memory-limit',
    feedback: { message: expect.stringMatching(/^Shelf still holds [2-4][.\d]* MB.* allows 2 MB/) },
  });
});
