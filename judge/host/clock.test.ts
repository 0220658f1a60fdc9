import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { within, withinSync } from './clock.js';

/** To this thread, that is what a closed laptop is. */
const freeze = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test('a time-out counts only the time for which the judge ran', async () => {
  const work = sleep(1).then(async () => {
    freeze(700);
    return sleep(20, 'done');
  });
  expect(await within(600, work, () => 'late')).toBe('done');
  expect(await within(60, new Promise(() => {}), () => 'late')).toBe('late');
});

test('a job that never yields is stopped, but starts again if it was only frozen', () => {
  let tries = 0;
  expect(withinSync(500, () => (++tries === 1 ? freeze(5000) : 'done'))).toBe('done');
  const endless = () => {
    for (;;);
  };
  expect(() => withinSync(50, endless)).toThrow(/timed out/);
});
