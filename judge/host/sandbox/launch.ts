import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import type { Isolation } from '../../engine/result.js';
import { endWithJudge } from './orphans.js';
import { PULSE } from './protocol.js';

export interface Launched {
  child: ChildProcessWithoutNullStreams;
  /** The id of the Node process, which under bubblewrap is not the child's. */
  pid: Promise<number | undefined>;
}

export interface LaunchOptions {
  /** Makes it wait for a debugger, which weakens the walls. It is never used for a mark. */
  inspectPort?: number;
  /** Has it report on itself, for the portable meter. Not under bubblewrap. */
  pulse?: boolean;
}

/** Where a system keeps shared libraries, and what some builds of Node load beside them. */
const LIBRARIES = [
  ...['/lib', '/lib64', '/usr/lib', '/usr/lib64', '/etc/ld.so.cache', '/nix/store'],
  ...['/usr/share/nodejs', '/usr/share/icu'],
];

/** A script may be longer than a command line, so this reads it from the channel. */
const bootstrap = (size: number) => `{
  const script = Buffer.alloc(${size});
  for (let at = 0, got; at < ${size}; at += got)
    if (!(got = require('fs').readSync(0, script, at, ${size} - at))) process.exit();
  require('vm').compileFunction(script.toString(), ['require'], { filename: 'harness' })(require);
}`;

export const LOOPBACK = '127.0.0.1';

function permissionArguments(inspectPort?: number): string[] {
  const flags = process.allowedNodeEnvironmentFlags;
  const permission = flags.has('--permission') ? '--permission' : '--experimental-permission';
  if (inspectPort === undefined) return [permission];
  const inspect = `--inspect-wait=${LOOPBACK}:${inspectPort}`;
  // An older Node has no debugger at all under its permission model.
  return flags.has('--allow-inspector') ? [permission, '--allow-inspector', inspect] : [inspect];
}

function nodeArguments(scriptSize: number, memoryMb: number, options: LaunchOptions): string[] {
  return [
    ...permissionArguments(options.inspectPort),
    ...(options.pulse ? ['--allow-worker'] : []),
    '--no-warnings',
    // `eval` could reach `import()`, and so every built-in module.
    '--disallow-code-generation-from-strings',
    // Near the limit the collector must work harder, or garbage would count as memory in use.
    `--max-old-space-size=${Math.floor(memoryMb * 0.85)}`,
    // These two make time and memory alike across versions of Node and numbers of cores.
    '--max-semi-space-size=16',
    '--single-threaded-gc',
    // For weighing what the code keeps. The harness takes the function away.
    '--expose-gc',
    '--input-type=commonjs',
    '--eval',
    bootstrap(scriptSize),
    ...(options.pulse ? [PULSE.argument] : []),
  ];
}

export function findBubblewrap(): string | undefined {
  if (process.platform !== 'linux') return undefined;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, 'bwrap')).find((path) => existsSync(path));
}

let mounts: string[] | undefined;

function mountArguments(): string[] {
  const mapped = readFileSync('/proc/self/maps', 'utf8').match(/\/.+\.so(\.\d+)*$/gm) ?? [];
  const elsewhere = mapped.filter((file) => !LIBRARIES.some((top) => file.startsWith(`${top}/`)));
  const libraries = [...new Set([...LIBRARIES, ...elsewhere.map(dirname)])];
  // A kit that was installed globally has its references in one of these.
  const packages = libraries.map((path) => join(path, 'node_modules')).filter(existsSync);
  return [
    ...libraries.flatMap((path) => ['--ro-bind-try', path, path]),
    ...packages.flatMap((path) => ['--tmpfs', path]),
    ...['--ro-bind', process.execPath, process.execPath],
    // By this, a Node from conda or Homebrew finds the libraries that lie beside it.
    ...['--symlink', process.execPath, '/proc/self/exe'],
  ];
}

function underBubblewrap(bubblewrap: string, nodeArgs: string[], debugged: boolean): Launched {
  mounts ??= mountArguments();
  const args = [
    ...['--unshare-all', '--unshare-user', '--uid', '65534', '--gid', '65534', '--cap-drop', 'ALL'],
    ...(debugged ? ['--share-net'] : []),
    ...['--die-with-parent', '--new-session', '--as-pid-1', '--info-fd', '3'],
    ...[...mounts, '--remount-ro', '/', '--chdir', '/', process.execPath, ...nodeArgs],
  ];
  const child = spawn(bubblewrap, args, { env: {}, stdio: ['pipe', 'pipe', 'pipe', 'pipe'] });
  const pid = new Promise<number | undefined>((resolve) => {
    let info = '';
    const stream = child.stdio[3] as Readable;
    stream.on('data', (chunk) => {
      info += chunk;
      const match = /"child-pid":\s*(\d+)\D/.exec(info);
      if (match) resolve(Number(match[1]));
    });
    stream.on('error', () => resolve(undefined)).on('close', () => resolve(undefined));
  });
  return { child, pid };
}

function asPlainChild(nodeArgs: string[], pulse?: boolean): Launched {
  const stdio = Array<'pipe'>(pulse ? PULSE.fd + 1 : 3).fill('pipe');
  const child = spawn(process.execPath, nodeArgs, { env: {}, stdio, windowsHide: true });
  endWithJudge(child);
  return { child, pid: Promise.resolve(child.pid) };
}

/** Starts Node on `script`, with no environment and no right to any file or process. */
export function launch(
  script: string,
  isolation: Isolation,
  memoryMb: number,
  options: LaunchOptions = {},
): Launched {
  const bytes = Buffer.from(script);
  const args = nodeArguments(bytes.length, memoryMb, options);
  const launched =
    isolation === 'os'
      ? underBubblewrap(findBubblewrap() ?? 'bwrap', args, options.inspectPort !== undefined)
      : asPlainChild(args, options.pulse);
  // A write to a process that has died fails, and the death is what gets reported.
  launched.child.stdin.on('error', () => {}).write(bytes);
  return launched;
}
