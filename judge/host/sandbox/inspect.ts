import { createServer } from 'node:net';
import type { Isolation } from '../../engine/result.js';
import type { Limits, Session } from '../../engine/sandbox/session.js';
import { kitScript } from '../modules/kit-modules.js';
import { LOOPBACK } from './launch.js';
import { SandboxProcess } from './process.js';
import { ProcessSession } from './session.js';

/** Where Chrome and VS Code look without being told. */
const USUAL_PORT = 9229;

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const server = createServer().on('error', () => resolve(false));
    server.listen(port, LOOPBACK, () => server.close(() => resolve(true)));
  });
}

/** A sandbox that a debugger has attached to, at the address given to `onListening`. It has no clock. */
export async function openInspected(
  isolation: Isolation,
  { memoryMb }: Limits,
  onListening: (url: string) => void,
): Promise<Session> {
  const harness = await kitScript('judge/host/sandbox/harness/main.ts');
  const port = (await isFree(USUAL_PORT)) ? USUAL_PORT : 0;
  const process = new SandboxProcess(harness, isolation, memoryMb, {
    inspection: { port, onListening },
  });
  const limits = { timeMs: Number.POSITIVE_INFINITY, memoryMb };
  return new ProcessSession(process, await process.started, limits);
}
