import { existsSync, readFileSync } from 'node:fs';
import type { Readable } from 'node:stream';
import type { Usage } from '../../engine/sandbox/session.js';
import { stopwatch } from '../clock.js';
import { PULSE } from './protocol.js';

export interface Reading extends Usage {
  /** Waiting of its own accord: not for a turn on a core, and not stopped by a signal. */
  asleep: boolean;
}

export interface Meter {
  /** The latest figures. They never fall, and they outlast the process. */
  read(said?: Usage): Reading;
}

export const HAS_PROC = process.platform === 'linux' && existsSync('/proc/self/stat');

const MS_PER_TICK = 10;

/** Asks Linux, which the learner's code cannot deceive. */
export function procMeter(pid: number): Meter {
  let last: Reading = { cpuMs: 0, memoryMb: 0, asleep: false };
  return {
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
          asleep: fields[0] === 'S',
        };
      } catch {
        // The process has ended.
      }
      return last;
    },
  };
}

/** What Node itself takes on Linux, where the limits are set. */
const NODE_MB = 45;
/** Asleep is less CPU time than this over so many pulses. It allows for one of Windows' ticks. */
const QUIET = { pulses: 25, cpuMs: 20 };

/** Takes a process's own word, and between its words its pulse. What it first tells is Node's start-up. */
export function portableMeter(pulse?: Readable): Meter {
  let start: Usage | undefined;
  const last = { cpuMs: 0, memoryMb: 0 };
  const note = (told: Usage) => {
    start ??= { cpuMs: told.cpuMs, memoryMb: Math.max(0, told.memoryMb - NODE_MB) };
    last.cpuMs = Math.max(last.cpuMs, told.cpuMs - start.cpuMs);
    last.memoryMb = Math.max(last.memoryMb, told.memoryMb - start.memoryMb);
  };

  const clock = stopwatch();
  let [recentMs, heardAt, rest] = [[] as number[], 0, ''];
  pulse?.on('error', () => {});
  pulse?.on('data', (chunk) => {
    const text = rest + chunk;
    rest = text.slice(text.lastIndexOf('>') + 1).slice(-100);
    for (const [, cpuMs, memoryMb] of text.matchAll(/<(\d+(?:\.\d+)?) (\d+(?:\.\d+)?)>/g)) {
      note({ cpuMs: Number(cpuMs), memoryMb: Number(memoryMb) });
      [recentMs, heardAt] = [[...recentMs.slice(-QUIET.pulses), last.cpuMs], clock()];
    }
  });
  return {
    read(said) {
      if (said) note(said);
      const quiet = recentMs.length > QUIET.pulses && last.cpuMs - recentMs[0] < QUIET.cpuMs;
      // Without a pulse, the whole process is being kept from running.
      return { ...last, asleep: clock() - heardAt < 10 * PULSE.everyMs && quiet };
    },
  };
}
