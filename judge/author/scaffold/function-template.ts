import { attempt, type Template } from './template.js';

const SIGNATURE = 'export function firstRepeat(numbers: number[]): number {';
const firstRepeat = (body: string) => `${SIGNATURE}\n${body}\n}\n`;

const SUMMARY = `A turnstile logs the number of each ticket it sees. When is a ticket first used again?

## Task

Write \`firstRepeat(numbers)\`. It returns the first position, counted from 0, whose number also
appears earlier in the list, or -1 if there is none.`;

const REFERENCE = `${SIGNATURE}
  const seen = new Set<number>();
  for (const [position, number] of numbers.entries()) {
    if (seen.has(number)) return position;
    seen.add(number);
  }
  return -1;
}
`;

const spec = (id: string) => `import { allLists, type Random, specFor } from 'bwt-kit';
import type * as Reference from '../../solutions/${id}.js';

const { exercise, call } = specFor<typeof Reference>();

/** Its only repeat comes last, so no solution can stop early. */
function lateRepeat(n: number, random: Random) {
  const numbers = random.shuffle(Array(n - 1).keys());
  return call('firstRepeat', [...numbers, random.pick(numbers)]);
}

export default exercise({
  groups: [
    {
      name: 'small',
      about: 'short lists',
      points: 40,
      bounds: { n: 30 },
      samples: [call('firstRepeat', [7, 3, 9, 3, 7]), call('firstRepeat', [1, 2])],
      *cases(random) {
        for (const numbers of allLists([5, 0, -8], 4)) yield call('firstRepeat', numbers);
        for (let i = 0; i < 50; i++) {
          const numbers = Array.from({ length: 30 }, () => random.int(-99, 99));
          yield call('firstRepeat', numbers);
        }
      },
    },
    {
      name: 'large',
      about: 'long lists',
      points: 60,
      bounds: { n: 400_000 },
      timeMs: 1000,
      timed: { growth: 'n', probe: lateRepeat },
      *cases(random) {
        yield lateRepeat(400_000, random);
        yield lateRepeat(random.int(100_000, 200_000), random);
      },
    },
  ],
});
`;

const ATTEMPTS = {
  plain: attempt(
    "{ verdict: 'accepted' }",
    firstRepeat(`  const firstPlace = new Map<number, number>();
  for (let i = numbers.length - 1; i >= 0; i--) firstPlace.set(numbers[i], i);
  return numbers.findIndex((number, i) => firstPlace.get(number) !== i);`),
  ),
  'searches-again': attempt(
    "{ verdict: 'time-limit', group: 'large' }",
    firstRepeat('  return numbers.findIndex((number, i) => numbers.indexOf(number) < i);'),
  ),
  'neighbours-only': attempt(
    `{
  verdict: 'wrong-answer',
  group: 'small',
  diagnosis: 'You compare a number only with the one just before it. Its twin can be further back.',
}`,
    firstRepeat('  return numbers.findIndex((number, i) => number === numbers[i - 1]);'),
  ),
};

export const FUNCTION_TEMPLATE: Template = {
  tests: 'firstRepeat',
  summary: SUMMARY,
  hints: [
    'At each position, what do you need to know about the numbers before it?',
    'A `Set` says whether it holds a number without looking at all the others.',
    'Walk the list with a set of the numbers so far. Stop at the first that is in it already.',
  ],
  explanation: `The set holds exactly the numbers before the current position. A look-up takes constant time on
average, so the whole takes O(n).`,
  starter: firstRepeat("  throw new Error('TODO: write firstRepeat');"),
  reference: REFERENCE,
  spec,
  attempts: ATTEMPTS,
};
