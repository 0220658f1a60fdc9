import { afterEach, expect, test, vi } from 'vitest';
import { Frame } from './frame.js';
import { WorkerSession } from './session.js';

afterEach(() => vi.useRealTimers());

/** Loads code that never comes back. The frame answers its pings, or has died with the code. */
async function loadEndless(frameAnswers) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const ports = [];
  const frame = new Frame((port) => {
    ports.push(port);
    port.onmessage = () => frameAnswers && port.postMessage(0);
  });
  const port = { postMessage: () => port.onmessage({ data: { op: 'clock', running: true } }) };
  const session = new WorkerSession({ port, frame, end() {} }, { timeMs: 1000, memoryMb: 512 });
  const loading = session.load('');
  while (session.alive) {
    await vi.advanceTimersByTimeAsync(50);
    if (frameAnswers) await frame.isAlive();
  }
  ports[0].close();
  return loading;
}

test('silent code is over its time if its frame lives, and over its memory if not', async () => {
  expect(await loadEndless(true)).toMatchObject({ kind: 'time', waiting: false });
  expect(await loadEndless(false)).toMatchObject({ kind: 'memory' });
});
