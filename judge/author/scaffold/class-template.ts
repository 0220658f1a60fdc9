import { attempt, type Template } from './template.js';

const SUMMARY = `A shop keeps a pile of price tags, and often asks for the lowest price in it.

## Task

Write the class \`MinStack\`. \`new MinStack()\` is an empty pile.

- \`push(value)\` puts a number on top.
- \`pop()\` takes the top number off, and returns it. It throws an error if the pile is empty.
- \`min()\` returns the smallest number in the pile, or \`undefined\` if the pile is empty.
- The property \`size\` is how many numbers the pile holds.`;

const HINTS: Template['hints'] = [
  'When a number is taken off, what was the smallest before it was put on?',
  'The numbers below a place in the pile never change, so neither does the smallest of them.',
  'Keep a second list, with the smallest number so far at each height. Push and pop both lists.',
];

const minStack = (
  fields: string,
  push: string,
  pop: string,
  min: string,
  size: string,
) => `export class MinStack {
${fields}  push(value: number): void {
    ${push}
  }

  pop(): number {
    ${pop}
  }

  min(): number | undefined {
    ${min}
  }

  get size(): number {
    ${size}
  }
}
`;

const VALUES = '  private readonly values: number[] = [];\n';
const PUSH = 'this.values.push(value);';
const REFUSE = "if (this.size === 0) throw new Error('The pile is empty.');\n    ";
const POP = 'return this.values.pop() as number;';
const SIZE = 'return this.values.length;';
const todo = (member: string) => `throw new Error('TODO: write ${member}');`;

const spec = (id: string) => `import { allLists, type Random, specFor, type Use } from 'bwt-kit';
import type * as Reference from '../../solutions/${id}.js';

const { exercise, sequence } = specFor<typeof Reference>();
type Step = Use<Reference.MinStack>;

function anyStep(random: Random): Step {
  return random.pick<Step>([['push', random.int(-9, 9)], ['push', 0], ['pop'], ['min'], ['size']]);
}

/** The pile only grows, so each look through all of it takes longer than the last. */
function tallPile(n: number, random: Random) {
  const steps = Array.from({ length: n }, (_, i): Step => {
    return i % 2 === 0 ? ['push', random.int(-1e9, 1e9)] : ['min'];
  });
  return sequence('MinStack', [], steps);
}

export default exercise({
  classes: { MinStack: { throws: ['pop'] } },
  groups: [
    {
      name: 'small',
      about: 'a few steps',
      points: 40,
      bounds: { n: 30 },
      samples: [
        sequence('MinStack', [], [['push', 5], ['push', 2], ['min'], ['pop'], ['min'], ['size']]),
        sequence('MinStack', [], [['min'], ['pop']]),
      ],
      *cases(random) {
        for (const steps of allLists<Step>([['push', 1], ['push', 2], ['pop']], 3))
          yield sequence('MinStack', [], [...steps, ['min']]);
        for (let i = 0; i < 50; i++)
          yield sequence('MinStack', [], Array.from({ length: 30 }, () => anyStep(random)));
      },
    },
    {
      name: 'large',
      about: 'a tall pile',
      points: 60,
      bounds: { n: 200_000 },
      timed: { growth: 'n', probe: tallPile },
      *cases(random) {
        yield tallPile(200_000, random);
      },
    },
  ],
});
`;

export const CLASS_TEMPLATE: Template = {
  tests: 'MinStack',
  summary: SUMMARY,
  hints: HINTS,
  explanation:
    'The second list holds the smallest number at or below each height, so every step takes O(1).',
  starter: minStack('', todo('push'), todo('pop'), todo('min'), todo('size')),
  reference: minStack(
    `${VALUES}  private readonly smallest: number[] = [];\n\n`,
    `${PUSH}\n    this.smallest.push(Math.min(value, this.min() ?? value));`,
    `${REFUSE}this.smallest.pop();\n    ${POP}`,
    'return this.smallest.at(-1);',
    SIZE,
  ),
  spec,
  attempts: {
    'searches-again': attempt(
      "{ verdict: 'time-limit', group: 'large' }",
      minStack(
        `${VALUES}\n`,
        PUSH,
        REFUSE + POP,
        'return this.size > 0 ? this.values.reduce((a, b) => Math.min(a, b)) : undefined;',
        SIZE,
      ),
    ),
    'never-forgets': attempt(
      `{
  verdict: 'wrong-answer',
  group: 'small',
  diagnosis: 'Your smallest number stays after it is taken off. Then an earlier one must come back.',
}`,
      minStack(
        `${VALUES}  private smallest?: number;\n\n`,
        `${PUSH}\n    this.smallest = Math.min(value, this.smallest ?? value);`,
        REFUSE + POP,
        'return this.smallest;',
        SIZE,
      ),
    ),
  },
};
