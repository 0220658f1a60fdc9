// The modules of Node that a learner's code and a spec may use, as a browser can offer them.
// Each is loaded on first use, since most code needs none and a sandbox should start at once.

type Util = typeof import('node:util');
type Assert = typeof import('node:assert');

export const formatting = (): Util => require('node-inspect-extracted');

function isDeepStrictEqual(a: unknown, b: unknown): boolean {
  try {
    require('assert/').deepStrictEqual(a, b);
    return true;
  } catch {
    return false;
  }
}

function util(): object {
  const { inspect, format, formatWithOptions } = formatting();
  const newer = { inspect, format, formatWithOptions, isDeepStrictEqual, TextDecoder, TextEncoder };
  return { ...require('util/'), ...newer };
}

const LOADERS = new Map<string, () => unknown>([
  ['assert', () => require('assert/')],
  ['assert/strict', () => (require('assert/') as Assert).strict],
  ['buffer', () => require('buffer/')],
  ['util', util],
  ['util/types', () => require('util/').types],
]);

/** Undefined for any other name. */
export const nodeModule = (name: string): unknown => LOADERS.get(name)?.();

export function defineGlobal(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
}

/** Gives this worker the globals of Node that have nothing to do with files. */
export function defineNodeGlobals(process: object): void {
  defineGlobal('process', process);
  defineGlobal('global', globalThis);
  defineGlobal('setImmediate', (job: () => void, ...args: []) => setTimeout(job, 0, ...args));
  defineGlobal('clearImmediate', (timer: number) => clearTimeout(timer));
  Object.defineProperty(globalThis, 'Buffer', {
    configurable: true,
    get() {
      defineGlobal('Buffer', require('buffer/').Buffer);
      return globalThis.Buffer;
    },
    set: (value) => defineGlobal('Buffer', value),
  });
}

const now = performance.now.bind(performance);
const nanoseconds = () => Math.round(now() * 1e6);

function hrtime([seconds, rest] = [0, 0]): number[] {
  const passed = nanoseconds() - seconds * 1e9 - rest;
  return [Math.floor(passed / 1e9), passed % 1e9];
}

/** What a browser can offer of `process`. The time that passes stands in for CPU time. */
export const BROWSER_PROCESS = {
  env: {},
  arch: 'browser',
  platform: 'browser',
  version: '',
  versions: {},
  hrtime: Object.assign(hrtime, { bigint: () => BigInt(nanoseconds()) }),
  cpuUsage: ({ user } = { user: 0 }) => ({ user: Math.round(now() * 1000) - user, system: 0 }),
  memoryUsage: Object.assign(
    () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
    { rss: () => 0 },
  ),
  uptime: () => now() / 1000,
  nextTick: (job: (...args: unknown[]) => void, ...args: unknown[]) =>
    queueMicrotask(() => job(...args)),
};
