// What the machine does to a run must never become the learner's zero.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { DEFAULT_MEMORY_MB } from '../../engine/sandbox/session.js';
import { sharedJudge, sumsWith } from '../../testing/judged.js';
import { descendants } from '../../testing/processes.js';
import { BIN } from '../../testing/scratch.js';
import { toyCourse } from '../../testing/toy-course.js';
import { openPool } from './pool.js';

/** It takes a few seconds over the first group, and is told from a spare by its size. */
const UNHURRIED = sumsWith(
  'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200); ballast[0]++',
  'const ballast = new Uint8Array(6e7).fill(1);',
);

function sandboxesAtWork(judge) {
  return descendants(judge).filter(({ pid }) => {
    try {
      const [, kilobytes] = /RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'latin1'));
      return kilobytes > 6e4 && readFileSync(`/proc/${pid}/cmdline`, 'latin1').includes('harness');
    } catch {
      return false;
    }
  });
}

const firstAtWork = (judge) =>
  vi.waitUntil(() => sandboxesAtWork(judge)[0], { timeout: 120_000, interval: 50 });

describe.each(['os', 'process'])('isolation %s', (isolation) => {
  const judged = sharedJudge({ isolation, spares: 0 });

  /** Judges `code`, and kills the sandbox whenever it prints, up to `times`. */
  async function killing(times, code, seed = judged.judge.seed) {
    let kills = 0;
    const alone = vi.spyOn(judged.judge.gate, 'alone').mockClear();
    const open = async (...args) => {
      const session = await judged.judge.sandbox.open(...args);
      session.onPrint = () => {
        session.onPrint = undefined;
        if (kills++ >= times) return;
        const sandbox = descendants(process.pid)
          .filter(({ name }) => /node|Main/.test(name))
          .reduce((a, b) => (a.startedAt > b.startedAt ? a : b));
        process.kill(sandbox.pid, 'SIGKILL');
      };
      return session;
    };
    const result = await judged.code('sums', code, { seed, sandbox: { isolation, open } });
    return { ...result, runsAlone: alone.mock.calls.length };
  }
  const PRINTS = 'console.log(1)';

  test('a sandbox that is killed runs again, alone', async () => {
    expect(await killing(1, sumsWith(PRINTS))).toMatchObject({ score: 100, runsAlone: 1 });
  });

  test('a wrong answer stays wrong', async () => {
    expect((await killing(1, sumsWith(`${PRINTS}; return []`))).verdict).toBe('wrong-answer');
  });

  test('killed twice, it is a judge-error that names the cause, even under a secret seed', async () => {
    expect(await killing(2, sumsWith(PRINTS), 'secret')).toMatchObject({
      verdict: 'judge-error',
      feedback: { message: expect.stringMatching(/in the machine.*killed from outside/) },
    });
  });

  test.each([
    'process.exit(137)',
    'process.exitCode = 137; setTimeout(() => null.x); return new Promise(() => {})',
    'process.kill(process.pid, "SIGKILL")',
    'process.abort()',
  ])('code cannot pass for killed by %s', async (body) => {
    expect((await judged.code('sums', sumsWith(body))).verdict).toBe('runtime-error');
  });
});

test('a kill that takes the spare too is one interruption, however late that is known', async () => {
  const limits = { timeMs: 1000, memoryMb: DEFAULT_MEMORY_MB };
  const before = descendants(process.pid).map(({ pid }) => pid);
  const pool = await openPool('process', 1);
  onTestFinished(() => pool.close());
  const first = await pool.open(limits);
  const [working, spare] = descendants(process.pid)
    .filter(({ pid, name }) => !before.includes(pid) && /node|Main/.test(name))
    .sort((a, b) => a.startedAt - b.startedAt || a.pid - b.pid);
  process.kill(working.pid, 'SIGKILL');
  await expect(first.load('__deliver({})')).rejects.toThrow('killed from outside');
  process.kill(spare.pid, 'SIGKILL');
  const second = await pool.open(limits);
  expect(await second.load('__deliver({})')).toMatchObject({ kind: 'loaded' });
  for (const session of [first, second]) session.close();
});

test.concurrent.for([
  ['the judge', 'process', 1],
  ['its process group', 'process', -1],
  ['its process group', 'os', -1],
])('pausing %s for half a minute costs nothing (%s)', async ([, isolation, sign], context) => {
  const args = [BIN, 'check', 'sums', '--format', 'json', '--isolation', isolation];
  const cwd = toyCourse({ 'work/sums.ts': UNHURRIED });
  const judge = spawn(process.execPath, args, { cwd, detached: true });
  context.onTestFinished(() => judge.kill('SIGKILL'));
  const report = text(judge.stdout);
  await firstAtWork(judge.pid);
  await sleep(300);
  process.kill(sign * judge.pid, 'SIGSTOP');
  await sleep(30_000);
  process.kill(sign * judge.pid, 'SIGCONT');
  expect(JSON.parse(await report).exercises).toMatchObject([{ verdict: 'accepted' }]);
});
