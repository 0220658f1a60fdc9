import { describe, expect, test } from 'vitest';
import { exerciseOf, judgeOf, PROGRAM } from '../testing/in-memory.js';
import { specFor } from './authoring/spec.js';
import { judgeError, judgeProgram, resultOf } from './judge.js';
import { exitCodeOf } from './result.js';

const { call, mustThrow, roundTrip } = specFor();
const RIGHT = {
  half(n) {
    if (n < 0) throw new Error('negative');
    return n >> 1;
  },
  hide: (text) => `${text}!`,
  reveal: (text) => text.slice(0, -1),
};
const group = (name, points, cases, more) => ({
  name,
  about: '',
  points,
  bounds: {},
  cases,
  ...more,
});
const exercise = exerciseOf(
  {
    groups: [
      group('small', 20, () => [call('half', 5), mustThrow('half', -1)]),
      group('large', 50, (random) => [call('half', random.int(1e6, 1e9))]),
      group('trip', 30, () => [roundTrip('hide', 'reveal', 'abc')], { stretch: true, needs: [] }),
    ],
  },
  RIGHT,
);

/** `change` gives the functions that differ from the right ones. */
async function judged(change, settings) {
  const judge = judgeOf((machine) => ({ ...RIGHT, ...change(machine) }), settings);
  const { result } = await judgeProgram(judge, exercise, PROGRAM);
  expect(judge.sandbox.sessions.filter(({ alive }) => alive)).toEqual([]);
  return result;
}
const marks = ({ verdict, score, groups }) => [verdict, score, ...groups.map((g) => g.verdict)];

/** Right, but `slip` is called first on each large input. */
const onLarge = (slip) => (machine) => ({
  half: (n) => (n > 5 && slip(machine, n)) || RIGHT.half(n),
});

describe('points', () => {
  test('a right answer earns all', async () => {
    const all = ['accepted', 100, 'accepted', 'accepted', 'accepted'];
    expect(marks(await judged(() => ({})))).toEqual(all);
  });

  test.each([
    ['wrong-answer', (n) => Math.abs(n) >> 1],
    ['runtime-error', () => null.half],
    ['compile-error', undefined],
  ])('a group that ends in %s takes with it those that need it', async (verdict, half) => {
    const result = await judged(() => ({ half }));
    expect(marks(result)).toEqual([verdict, 30, verdict, 'skipped', 'accepted']);
  });

  test('an encoder cannot leave its decoder a note, and a stretch leaves the verdict', async () => {
    const noting = () => {
      const notes = [];
      return { hide: (text) => `${notes.push(text)}`, reveal: () => notes[0] };
    };
    const result = await judged(noting);
    expect(marks(result)).toEqual(['accepted', 70, 'accepted', 'accepted', 'wrong-answer']);
  });
});

describe('time', () => {
  test.each([
    [[1000], 'accepted', 1000],
    [[1400, 900], 'accepted', 900],
    [[1400, 1100], 'time-limit', 1100],
    [[1600], 'time-limit', 1600],
  ])('runs of %j ms, under a limit of 1,000, are %s', async (times, verdict, cpuMs) => {
    const left = [...times];
    const { groups } = await judged(onLarge(({ spend }) => spend(left.shift())));
    expect([groups[1], left]).toMatchObject([{ verdict, cpuMs }, []]);
  });

  test('the limit follows the machine', async () => {
    const slow = onLarge(({ spend }) => spend(1900));
    const { groups } = await judged(slow, { timeScale: 2 });
    expect(groups[1]).toMatchObject({ verdict: 'accepted', timeLimitMs: 2000 });
  });
});

describe('hidden cases that fail', () => {
  test.each([
    ['once get a second try', [true, false, false], 100, true],
    ['twice stand, and are flagged', [true, false, true], 50, true],
    ['with the practice cases get no second try', [true, true], 50, undefined],
  ])('%s', async (_name, failures, score, hiddenOnly) => {
    const left = [...failures];
    const result = await judged(
      onLarge(() => left.shift()),
      { seed: 'a secret' },
    );
    expect([result.score, result.hiddenOnly, left]).toEqual([score, hiddenOnly, []]);
  });
});

test('a judge-error exits 2, and names its cause only on the practice seed', () => {
  const [open, secret] = ['practice', 'a secret'].map((seed) =>
    judgeError('toy', new Error('case 1234'), seed),
  );
  expect(open.feedback.message).toContain('case 1234');
  expect(JSON.stringify(secret)).not.toMatch(/1234|a secret/);
  expect(exitCodeOf(resultOf([secret], 'os', 'a secret'))).toBe(2);
});
