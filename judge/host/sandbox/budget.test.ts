import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { kitRoot } from '../kit.js';
import { Budget, POLL_MS, waitingLimitMs, wallLimitMs } from './budget.js';

afterEach(() => vi.restoreAllMocks());

/** A budget of 1 s, over a process whose state and whose clock the test sets. */
function running() {
  const state = { now: 0, cpuMs: 0, memoryMb: 50, asleep: false };
  vi.spyOn(performance, 'now').mockImplementation(() => state.now);
  const budget = new Budget({ read: () => state }, { timeMs: 1000, memoryMb: 512 });
  budget.begin('running');
  /** Polls for `ms`, or until the code is stopped, and says why. */
  const poll = (ms, { share = 0, asleep = false, waitsForJudge = false } = {}) => {
    for (const end = state.now + ms; state.now < end; ) {
      Object.assign(state, { now: state.now + POLL_MS, cpuMs: state.cpuMs + share * POLL_MS });
      state.asleep = asleep;
      const overrun = budget.overrun(waitsForJudge);
      if (overrun) return overrun;
    }
    return undefined;
  };
  return { state, budget, poll };
}

test.each([false, true])(
  'an hour in which the judge did not run is free (asleep: %s)',
  (asleep) => {
    const { state, poll } = running();
    expect(poll(300, { share: 1 })).toBeUndefined();
    state.now += 3600_000;
    expect(poll(300, { asleep })).toBeUndefined();
    expect(poll(800, { share: 1 })).toEqual({ kind: 'time', waiting: false });
  },
);

test('code that gets no turn on a core is not to blame', () => {
  const { poll } = running();
  expect(poll(25_000, { share: 0.01 })).toBeUndefined();
  expect(poll(100, { share: 0.01 })).toBe('starved');
});

test('code that sleeps a little in every call cannot pass for that', () => {
  const { budget, poll } = running();
  for (let call = 0; call < 25; call++) {
    expect(poll(1000, { asleep: true })).toBeUndefined();
    budget.noteProgress();
  }
  expect(poll(100, { asleep: true })).toEqual({ kind: 'time', waiting: true });
});

test('waiting for a busy judge to take an answer is not waiting forever', () => {
  const { poll } = running();
  expect(poll(5000, { asleep: true, waitsForJudge: true })).toBeUndefined();
  expect(poll(2100, { asleep: true })).toEqual({ kind: 'time', waiting: true });
});

test('the manual gives the limits that the code has', () => {
  const manual = readFileSync(join(kitRoot, 'docs/judging.md'), 'utf8');
  const figures = (row) => row.exec(manual).slice(1).map(Number);
  const [overtime] = figures(/^\| Time .*Stopped at ([\d.]+)× the limit/m);
  const [times, least] = figures(/^\| Waiting .* ([\d.]+)× the limit or (\d+) s/m);
  const [wallTimes, more] = figures(/^\| Wall clock .* (\d+)× the limit plus (\d+) s/m);
  for (const limitMs of [400, 6000]) {
    expect(waitingLimitMs(overtime * limitMs)).toBe(Math.max(times * limitMs, least * 1000));
    expect(wallLimitMs(overtime * limitMs)).toBe(wallTimes * limitMs + more * 1000);
  }
});
