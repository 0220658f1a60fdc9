// Where there is no /proc, as on macOS and Windows, limits rest on this meter.
import { expect, onTestFinished, test } from 'vitest';
import { kitScript } from '../modules/kit-modules.js';
import { portableMeter } from './meter.js';
import { SandboxProcess } from './process.js';
import { ProcessSession } from './session.js';

async function run(body, timeMs) {
  const process = new SandboxProcess(
    await kitScript('judge/host/sandbox/harness/main.ts'),
    'process',
    256,
  );
  const session = new ProcessSession(process, portableMeter(await process.started), {
    timeMs,
    memoryMb: 256,
  });
  onTestFinished(() => session.close());
  await session.load(`__deliver({ f() { ${body} } });`);
  return { ...(await session.callOnce({ fn: 'f', args: [] })), ...session.usage() };
}

const burn = (ms) =>
  `for (const start = process.cpuUsage(); process.cpuUsage(start).user < ${ms}e3; );`;

test('it counts the CPU time of a call, whatever the code has patched', async () => {
  const { kind, cpuMs } = await run(`${burn(100)} process.resourceUsage = () => ({});`, 10_000);
  expect(kind).toBe('returned');
  expect(cpuMs).toBeGreaterThanOrEqual(100);
});

test('it stops an endless loop by the wall clock', async () => {
  expect((await run('for (;;);', 100)).kind).toBe('time');
});

test('it sees memory that was freed again', async () => {
  expect((await run('new Uint8Array(3e8).fill(1);', 10_000)).kind).toBe('memory');
});
