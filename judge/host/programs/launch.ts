import { type ChildProcess, spawn } from 'node:child_process';
import { chownSync, realpathSync } from 'node:fs';
import { release } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import type { Isolation } from '../../engine/result.js';
import { PULSE } from '../sandbox/protocol.js';
import type { Box } from './box.js';
import { BOX, NOBODY, suitsNobody, type View, walls } from './walls.js';

/** Processes and threads together. A JVM starts about twenty of its own. */
export const MAX_TASKS = 64;

export interface Job {
  /** Its first word is a full path, or starts with "./". */
  command: string[];
  box: Box;
  view: View;
  isolation: Isolation;
  limits: { timeMs: number; memoryMb: number; outputMb: number };
  /** A compiler or a validator, which may write in its folder. */
  writable?: boolean;
  signal?: AbortSignal;
}

export const isWindows = process.platform === 'win32';

/** Windows tells no process's CPU time, so there one that Node runs reports on itself. */
export const hasPulse = ({ command }: Job) => isWindows && command.includes(PULSE.argument);

/** Before Linux 5.14, the cap would count all of the user's processes, not only the sandbox's. */
function countsTasksApart(): boolean {
  const [major, minor] = release().split('.').map(Number);
  return major > 5 || (major === 5 && minor >= 14);
}

/**
 * A shell starts the program, since Node can neither set limits nor learn a child's CPU time. It
 * reports on descriptor 3, and ends everything when the program ends or the judge does.
 */
function supervisor({ limits, isolation }: Job): string {
  const tasks = 2 * MAX_TASKS;
  const ulimits = [
    'ulimit -c 0',
    'ulimit -n 256',
    `ulimit -s ${Math.floor(limits.memoryMb) * 1024} || ulimit -s $(ulimit -H -s)`,
    `ulimit -f ${Math.ceil(limits.outputMb + 1) * 2048}`,
    `ulimit -t ${Math.ceil(limits.timeMs / 1000) + 2}`,
    ...(isolation === 'os' && countsTasksApart()
      ? [`ulimit -u ${tasks} || ulimit -p ${tasks}`]
      : []),
  ];
  return `exec 4>&2 2>&3
{ read _ <&3; kill -9 0; } 4>&- &
( { ${ulimits.join('; ')}; } 2>/dev/null; exec "$@" 2>&4 3>&- 4>&- )
echo "status $?" >&3; times >&3; kill -9 0`;
}

function environment({ box, view, isolation, writable }: Job): NodeJS.ProcessEnv {
  const folder = isolation === 'os' ? BOX : box.folder;
  // Outside a sandbox, a compiler may need these to find its own parts.
  const kept =
    isolation === 'process' && writable
      ? Object.entries(process.env).filter(([name]) =>
          /^(SDKROOT|DEVELOPER_DIR|NIX_.*)$/.test(name),
        )
      : [];
  const system = isWindows ? [process.env.PATH] : ['/usr/local/bin', '/usr/bin', '/bin'];
  return {
    ...Object.fromEntries(kept),
    PATH: [...view.tools.map((tool) => dirname(tool)), ...system].join(delimiter),
    LANG: 'C.UTF-8',
    ...{ HOME: folder, TMPDIR: folder, TEMP: folder, TMP: folder },
    BWT_KIT_BOX: basename(box.top),
  };
}

/** `input` and `output` are open files, which unlike pipes can be opened again as /dev/stdin. */
export function launch(job: Job, input: number, output: number): ChildProcess {
  const { box, isolation } = job;
  const folder = isolation === 'os' ? BOX : box.folder;
  const [tool, ...args] = job.command.map((word) => word.replaceAll('{folder}', () => folder));
  const own = tool.startsWith('./');
  const options = { cwd: box.folder, env: environment(job), windowsHide: true };
  if (isWindows)
    return spawn(own ? join(folder, tool) : tool, args, {
      ...options,
      stdio: [input, output, 'pipe', hasPulse(job) ? 'pipe' : 'ignore'],
    });

  const walled =
    isolation === 'os'
      ? walls(
          job.view,
          { ...box, writable: !!job.writable },
          own ? join(BOX, tool) : realpathSync(tool),
        )
      : undefined;
  const asNobody = walled ? walled.asNobody : suitsNobody([...job.view.tools, ...job.view.folders]);
  // Node's harness gives up root by itself, and must still reach its folder.
  if (asNobody || (!walled && suitsNobody([]))) chownSync(box.top, NOBODY, NOBODY);
  const shell = ['/bin/sh', '-c', supervisor(job), 'sh', tool, ...args];
  const [first, ...rest] = [...(walled?.command ?? []), ...shell];
  return spawn(first, rest, {
    ...options,
    ...(asNobody && { uid: NOBODY, gid: NOBODY }),
    stdio: [input, output, 'pipe', 'pipe'],
    detached: true,
  });
}
