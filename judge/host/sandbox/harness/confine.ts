// The innermost of three walls: it takes away what a solution has no use for. Node's permission
// model and bubblewrap stand behind it.
import { builtinModules } from 'node:module';
import { ALLOWED_BUILTINS } from '../../../engine/sandbox/builtins.js';
import { exit, send } from './channel.js';
import { learnerConsole, outputStream } from './prints.js';

const NOBODY = 65534;
const KEPT_GLOBALS = ['console', 'process', 'crypto'];
const REMOVED_GLOBALS = [
  ...['require', 'module', 'exports', '__filename', '__dirname'],
  ...['CompressionStream', 'DecompressionStream'],
  ...['fetch', 'WebSocket', 'EventSource', 'BroadcastChannel', 'localStorage'],
];
const REMOVED_FROM_PROCESS = [
  ...['binding', '_linkedBinding', 'getBuiltinModule', 'dlopen', 'mainModule', 'execve'],
  ...['kill', '_kill', '_debugProcess'],
];

/** A stand-in, since the real one leads to every built-in module and to the judge's channel. */
function learnerProcess(): object {
  const { arch, platform, version, versions, hrtime, cpuUsage, memoryUsage, uptime } = process;
  const facade = {
    ...{ arch, platform, version, versions, hrtime, cpuUsage, memoryUsage, uptime },
    nextTick: process.nextTick,
    env: {},
    argv: [],
    stdout: outputStream,
    stderr: outputStream,
    cwd: () => '/',
    on: () => facade,
    once: () => facade,
    exit(code: unknown = 0) {
      send({ op: 'exited', code: typeof code === 'number' ? `${code}` : '' });
      exit(0);
    },
  };
  return facade;
}

function dropRoot(): void {
  if (process.getuid?.() !== 0) return;
  process.setgroups?.([]);
  process.setgid?.(NOBODY);
  process.setuid?.(NOBODY);
}

/** Returns the only `require` that the learner's bundle gets. */
export function confine(): (name: string) => unknown {
  dropRoot();
  const realRequire = require;
  const values = { process: learnerProcess(), console: learnerConsole() };
  // `node -e` offers each built-in module as a global.
  for (const name of [...builtinModules, ...REMOVED_GLOBALS]) {
    if (!KEPT_GLOBALS.includes(name)) Reflect.deleteProperty(globalThis, name);
  }
  for (const name of REMOVED_FROM_PROCESS) Reflect.deleteProperty(process, name);
  // Node's own modules print through these, as `util.log` does.
  for (const name of ['stdout', 'stderr'])
    Object.defineProperty(process, name, { value: outputStream });
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
  return (name) => {
    for (let i = 0; i < ALLOWED_BUILTINS.length; i++) {
      if (name === ALLOWED_BUILTINS[i]) return realRequire(`node:${name}`);
    }
    throw new Error(`Cannot load ${name}: import your own files by a fixed name, like './file.js'`);
  };
}
