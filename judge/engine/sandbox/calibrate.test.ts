import { expect, test } from 'vitest';
import { bestRoundMs, needsMeasuring, scaleFor } from './calibrate.js';

test('the scale follows the speed of the machine, but not its noise', () => {
  expect([0.1, 0.8, 1.4, 2.1, 50].map(scaleFor)).toEqual([0.5, 1, 1, 2, 8]);
});

/** Rounds of `ms`, as read from a CPU clock that stood at `startMs` and moves in ticks. */
function readings(ms, tickMs, startMs, wallFactor) {
  const clock = (round) => Math.floor((startMs + round * ms) / tickMs) * tickMs;
  const rounds = Array.from({ length: 9 }, (_, i) => ({
    cpuMs: clock(i + 1) - clock(i),
    wallMs: ms * wallFactor,
  }));
  return { rounds, tickMs };
}

test.each([0.001, 4, 10, 15.625])('ticks of %d ms make no machine look faster', (tickMs) => {
  for (const ms of [14, 25, 30, 31, 33, 45, 62, 120]) {
    for (let startMs = 0; startMs < 16; startMs++) {
      expect(bestRoundMs(readings(ms, tickMs, startMs, 1))).toBeCloseTo(ms);
      const whenBusy = bestRoundMs(readings(ms, tickMs, startMs, 5));
      expect(whenBusy).toBeGreaterThan(ms - 0.01);
      expect(whenBusy).toBeLessThan(ms + tickMs / 4);
    }
  }
});

test('only a slow result is doubted, later, and not forever', () => {
  const [slow, usual, hour] = [{ ms: 90, at: 0 }, { ms: 31, at: 0 }, 3600_000];
  expect(needsMeasuring([], 0)).toBe(true);
  expect(needsMeasuring([slow], hour)).toBe(true);
  expect(needsMeasuring([slow], 1000)).toBe(false);
  expect(needsMeasuring([slow, usual], hour)).toBe(false);
  expect(needsMeasuring(Array(5).fill(slow), hour)).toBe(false);
});
