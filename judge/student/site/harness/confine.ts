// Makes a worker look to a learner's code as the command line's sandbox does, so that what passes
// here passes there. The walls are the browser's: the frame's sandbox and the page's policy.
import type { Printer } from '../../../engine/sandbox/prints.js';
import { standIns } from '../../../engine/sandbox/stand-ins.js';
import { textConsole } from './console.js';
import { BROWSER_PROCESS, defineGlobal, defineNodeGlobals, nodeModule } from './node-modules.js';

const REMOVED_GLOBALS = [
  ...['CompressionStream', 'DecompressionStream'],
  ...['fetch', 'WebSocket', 'EventSource', 'BroadcastChannel', 'XMLHttpRequest'],
  ...['self', 'close', 'postMessage', 'importScripts', 'Worker'],
];

function removeGlobal(name: string): void {
  for (let holder: object | null = globalThis; holder; holder = Object.getPrototypeOf(holder))
    Reflect.deleteProperty(holder, name);
}

function refuseCode(): never {
  throw new EvalError('Code generation from strings disallowed for this context');
}

/** `evaluate` is the only way left to turn text into code. */
export function confine({ outputStream, limitedConsole }: Printer, onExit: (code: string) => void) {
  // biome-ignore lint/security/noGlobalEval: running a learner's code is what this worker is for
  const evaluate = globalThis.eval;
  const exit = (code: unknown = 0) => {
    onExit(typeof code === 'number' ? `${code}` : '');
    throw new Error('The process has exited.');
  };
  const streams = { stdout: outputStream, stderr: outputStream };
  const { process, load } = standIns({ ...BROWSER_PROCESS, ...streams, exit }, nodeModule);
  defineNodeGlobals(process);
  defineGlobal('console', limitedConsole(textConsole(outputStream.write)));
  defineGlobal('eval', refuseCode);
  defineGlobal('Function', new Proxy(Function, { apply: refuseCode, construct: refuseCode }));
  REMOVED_GLOBALS.forEach(removeGlobal);
  return { load, evaluate };
}
