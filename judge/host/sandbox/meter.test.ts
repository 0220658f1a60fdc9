// Both meters must tell the same story. Linux has both, and macOS and Windows the portable one.
import { describe, expect, onTestFinished, test } from 'vitest';
import { kitScript } from '../modules/kit-modules.js';
import { HAS_PROC } from './meter.js';
import { SandboxProcess } from './process.js';
import { ProcessSession } from './session.js';

const burn = (ms) =>
  `for (const start = process.cpuUsage(); process.cpuUsage(start).user < ${ms}e3; );`;

describe.each(HAS_PROC ? ['portable', '/proc'] : ['portable'])('the %s meter', (meter) => {
  async function run(body, timeMs, prepare = (_sandbox) => {}) {
    const harness = await kitScript('judge/host/sandbox/harness/main.ts');
    const sandbox = new SandboxProcess(harness, 'process', 256, { portable: meter === 'portable' });
    const session = new ProcessSession(sandbox, await sandbox.started, { timeMs, memoryMb: 256 });
    onTestFinished(() => session.close());
    prepare(sandbox);
    await session.load(`__deliver({ f() { ${body} } });`);
    return { ...(await session.callOnce({ fn: 'f', args: [] })), ...session.usage() };
  }

  test('counts the CPU time of a call, whatever the code has patched', async () => {
    const { kind, cpuMs } = await run(`${burn(120)} process.resourceUsage = () => ({});`, 10_000);
    expect(kind).toBe('returned');
    expect(cpuMs).toBeGreaterThanOrEqual(100);
  });

  test("charges nothing of Node's start-up, or of a spare's warming up", async () => {
    const warm = (sandbox) => {
      for (let i = 0; i < 40; i++) sandbox.send({ op: 'warm' });
    };
    // Four phases are measured, and each may catch a tick.
    expect(await run('', 50, warm)).toMatchObject({ kind: 'returned' });
  });

  test.each([
    ['in a call', 'for (;;);'],
    ['in a getter of the answer', 'return { get x() { for (;;); } };'],
  ])('stops an endless loop %s by its CPU time', async (_, body) => {
    expect(await run(body, 100)).toMatchObject({ kind: 'time', waiting: false });
  });

  test.each([
    ['for nothing', 'return new Promise(() => {});'],
    ['beside a timer', 'return new Promise(() => setInterval(() => {}, 200));'],
    ['blocked', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);'],
  ])('does not say that code loops when it waits %s', async (_, body) => {
    expect(await run(body, 2000)).toMatchObject({ kind: 'time', waiting: true });
  });

  test.each([
    ['that was freed again', 'new Uint8Array(5e8).fill(1);'],
    [
      'of typed arrays, in a call that never ends',
      'const a = new Uint8Array(5e8).fill(1); for (;;) a[0]++;',
    ],
  ])('sees memory %s', async (_, body) => {
    expect((await run(body, 30_000)).kind).toBe('memory');
  });
});
