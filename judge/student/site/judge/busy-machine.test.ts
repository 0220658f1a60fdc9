import { expect, test } from 'vitest';
import { unlessBusy } from './busy-machine.js';

/** Code that takes `ms` of a limit of 1000, on a machine that is `scaleNow` times slower by now. */
async function verdictsOf(ms, scaleNow) {
  const shown = [];
  const judgeWith = async ({ timeScale, onEvent }) => {
    const verdict = ms > 1000 * timeScale ? 'time-limit' : 'accepted';
    onEvent({ kind: 'judged', group: { verdict } });
    return { result: { verdict } };
  };
  const judge = { timeScale: 1, onEvent: ({ group }) => shown.push(group.verdict) };
  const { result } = await unlessBusy(judge, judgeWith, async () => scaleNow);
  return [result.verdict, shown, result.notes?.length ?? 0];
}

test('a time limit stands on a quiet machine, and is tried again on a busy one', async () => {
  expect(await verdictsOf(500, 4)).toEqual(['accepted', ['accepted'], 0]);
  expect(await verdictsOf(1200, 1.5)).toEqual(['time-limit', [], 0]);
  expect(await verdictsOf(3000, 4)).toEqual(['accepted', ['accepted'], 1]);
  expect(await verdictsOf(5000, 4)).toEqual(['time-limit', ['time-limit'], 1]);
});
