// Starts a TypeScript or JavaScript program. Node's permission model keeps it from files and
// processes, and this from the network.
import fs from 'node:fs';
import { Writable } from 'node:stream';
import { compileFunction } from 'node:vm';
import { BUNDLE_NAME } from '../../engine/sandbox/inside.js';
import { BUNDLE_PARAMETERS, FILE_NAMES } from '../../engine/sandbox/stand-ins.js';
import { preparePulse } from '../sandbox/harness/pulse.js';
import { BUNDLE_FILE, PROGRAM_BUILTINS } from './script.js';

const REMOVED_GLOBALS = ['fetch', 'WebSocket', 'EventSource', 'BroadcastChannel', 'localStorage'];
const REMOVED_FROM_PROCESS = [
  ...['binding', '_linkedBinding', 'getBuiltinModule', 'dlopen', 'mainModule', 'execve'],
  ...['kill', '_kill', '_debugProcess', 'report'],
];
const NOBODY = 65534;
const DEVICES: Record<string, number> = { '/dev/stdin': 0, '/dev/stdout': 1, '/dev/stderr': 2 };

type Opener = (path: unknown, ...rest: unknown[]) => unknown;

/** The permission model would refuse these paths, and Windows has none of them. */
function offerDevices(): void {
  const device = (path: unknown) =>
    Object.hasOwn(DEVICES, `${path}`) ? DEVICES[`${path}`] : undefined;
  const divert = (
    holder: object,
    name: string,
    to: (real: Opener, fd: number, rest: unknown[]) => unknown,
  ) => {
    const real: Opener = Reflect.get(holder, name);
    Reflect.set(holder, name, (path: unknown, ...rest: unknown[]) => {
      const fd = path === 0 ? 0 : device(path);
      return fd === undefined ? real(path, ...rest) : to(real, fd, rest);
    });
  };
  for (const name of ['readFileSync', 'readFile', 'writeFileSync', 'appendFileSync'])
    divert(fs, name, (real, fd, rest) => real(fd, ...rest));
  for (const name of ['createReadStream', 'createWriteStream']) {
    divert(fs, name, (real, fd, [given]) =>
      real('', {
        ...(typeof given === 'string' ? { encoding: given } : (given as object)),
        fd,
        autoClose: false,
      }),
    );
  }
  divert(fs, 'openSync', (_, fd) => fd);
  divert(fs.promises, 'readFile', async (_, fd, [options]) =>
    fs.readFileSync(fd, options as never),
  );
}

const code = fs.readFileSync(BUNDLE_FILE, 'utf8');
const startPulse = preparePulse();
const load = require;
function programRequire(specifier: string): unknown {
  const name = `${specifier}`.replace(/^node:/, '');
  if (name === 'os') return { EOL: '\n' };
  for (let i = 0; i < PROGRAM_BUILTINS.length; i++)
    if (name === PROGRAM_BUILTINS[i]) return load(`node:${name}`);
  throw new Error(`Cannot load ${name}: a program may read its input and print, and no more`);
}

try {
  process.setgroups?.([]);
  process.setgid?.(NOBODY);
  process.setuid?.(NOBODY);
} catch {
  // Only root may, and only root needs to.
}
offerDevices();
for (const name of REMOVED_GLOBALS) Reflect.deleteProperty(globalThis, name);
for (const name of REMOVED_FROM_PROCESS) Reflect.deleteProperty(process, name);
// The real one is a socket, and would lead to the module that makes others.
const stderr = new Writable({
  write(chunk, _, done) {
    fs.writeSync(2, chunk);
    done();
  },
});
Object.defineProperty(process, 'stderr', { value: Object.assign(stderr, { fd: 2 }) });
process.on('uncaughtException', (error) => {
  if (process.listenerCount('uncaughtException') > 1) return;
  stderr.write(`${error?.stack ?? `Uncaught ${String(error)}`}\n`);
  process.exit(1);
});

process.argv[1] = FILE_NAMES.__filename;
programRequire.main = {};
const main = { exports: {} };
startPulse();
compileFunction(`return (async () => {\n${code}\n})();`, BUNDLE_PARAMETERS.split(', '), {
  filename: BUNDLE_NAME,
  lineOffset: -1,
})(programRequire, () => {}, main, main.exports);
