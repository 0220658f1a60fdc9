import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import type { Usage } from '../../engine/sandbox/session.js';

export interface Reading extends Usage {
  /** Waiting for something other than a turn on a core. */
  asleep: boolean;
}

export interface Meter {
  /** False where CPU time is known only as of the sandbox's last word. */
  live: boolean;
  /** The latest figures. They never fall, and they outlast the process. */
  read(said?: Usage): Reading;
}

const MS_PER_TICK = 10;

/** Asks Linux, which the learner's code cannot deceive. */
function procMeter(pid: number): Meter {
  let last: Reading = { cpuMs: 0, memoryMb: 0, asleep: false };
  return {
    live: true,
    read() {
      try {
        const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
        const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
        const status = readFileSync(`/proc/${pid}/status`, 'latin1');
        // Some container runtimes give the present size only.
        const [, kilobytes = 0] =
          /VmHWM:\s*(\d+)/.exec(status) ?? /VmRSS:\s*(\d+)/.exec(status) ?? [];
        last = {
          cpuMs: (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK,
          memoryMb: Math.max(last.memoryMb, Number(kilobytes) / 1024),
          asleep: fields[0] !== 'R' && fields[0] !== 'D',
        };
      } catch {
        // The process has ended.
      }
      return last;
    },
  };
}

function askForMemory(pid: number, done: (memoryMb: number) => void): void {
  const [program, args] =
    process.platform === 'win32'
      ? ['tasklist', ['/fi', `PID eq ${pid}`, '/fo', 'csv', '/nh']]
      : ['ps', ['-o', 'rss=', '-p', `${pid}`]];
  execFile(program, args, { windowsHide: true }, (error, output) => {
    const kilobytes = output.split('","').at(-1)?.replace(/\D/g, '');
    done(error ? 0 : Number(kilobytes) / 1024);
  });
}

/** Takes the sandbox's word between calls, and has the system list its memory during them. */
export function portableMeter(pid: number): Meter {
  const last: Reading = { cpuMs: 0, memoryMb: 0, asleep: false };
  let nextAsk = performance.now() + 100;
  return {
    live: false,
    read(said) {
      last.cpuMs = Math.max(last.cpuMs, said?.cpuMs ?? 0);
      last.memoryMb = Math.max(last.memoryMb, said?.memoryMb ?? 0);
      if (performance.now() > nextAsk) {
        nextAsk = Number.POSITIVE_INFINITY;
        askForMemory(pid, (memoryMb) => {
          last.memoryMb = Math.max(last.memoryMb, memoryMb);
          nextAsk = performance.now() + 100;
        });
      }
      return { ...last };
    },
  };
}

export function meterFor(pid: number): Meter {
  return existsSync(`/proc/${pid}/stat`) ? procMeter(pid) : portableMeter(pid);
}
