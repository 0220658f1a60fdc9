// The innermost of three walls: it takes away what a solution has no use for. Node's permission
// model and bubblewrap stand behind it.
import { builtinModules } from 'node:module';
import { getHeapStatistics } from 'node:v8';
import { ALLOWED_BUILTINS } from '../../../engine/sandbox/builtins.js';
import { standIns } from '../../../engine/sandbox/stand-ins.js';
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

/** The real one fails without /proc, which only one level of isolation has. */
function memoryUsage() {
  const heap = getHeapStatistics();
  const external = heap.external_memory;
  return {
    rss: heap.total_physical_size + external,
    heapTotal: heap.total_heap_size,
    heapUsed: heap.used_heap_size,
    external,
    arrayBuffers: external,
  };
}
memoryUsage.rss = () => memoryUsage().rss;

/** The whole of it would lead to every built-in module, and to the judge's channel. */
function partOfProcess(): object {
  const { arch, platform, version, versions, hrtime, cpuUsage, uptime, nextTick } = process;
  return {
    ...{ arch, platform, version, versions, hrtime, cpuUsage, uptime, nextTick, memoryUsage },
    stdout: outputStream,
    stderr: outputStream,
    exit(code: unknown = 0) {
      send({ op: 'exited', code: typeof code === 'number' ? `${code}` : '' });
      exit(0);
    },
  };
}

function dropRoot(): void {
  if (process.getuid?.() !== 0) return;
  process.setgroups?.([]);
  process.setgid?.(NOBODY);
  process.setuid?.(NOBODY);
}

/** Returns the way to load a learner's bundle. */
export function confine() {
  dropRoot();
  const realRequire = require;
  const learner = standIns(partOfProcess(), (name) => {
    for (let i = 0; i < ALLOWED_BUILTINS.length; i++) {
      if (name === ALLOWED_BUILTINS[i]) return realRequire(`node:${name}`);
    }
  });
  const values = { process: learner.process, console: learnerConsole() };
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
  return learner.load;
}
