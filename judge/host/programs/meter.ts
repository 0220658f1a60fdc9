// Measures a process together with all that it starts.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { stopwatch } from '../clock.js';
import { portableMeter } from '../sandbox/meter.js';
import { type Census, linuxCensus, type Task } from './census.js';

const ASK_EVERY_MS = 100;

/** A line of `ps -o pid,pgid,rss,time,state`. */
export function tasksInPs(output: string, group: number): Task[] {
  return output.split('\n').flatMap((line) => {
    const [pid, pgid, kilobytes, time, state] = line.trim().split(/\s+/);
    if (Number(pgid) !== group) return [];
    const cpuMs = 1000 * time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
    const memoryMb = Number(kilobytes) / 1024;
    return {
      pid: Number(pid),
      threads: 1,
      cpuMs,
      reapedMs: 0,
      memoryMb,
      peakMb: 0,
      state: state[0],
    };
  });
}

/** Windows tells only the memory, and only of the one process. */
function tasksInTasklist(output: string, pid: number): Task[] {
  const memoryMb = Number(output.split('","').at(-1)?.replace(/\D/g, '')) / 1024;
  return [{ pid, threads: 1, cpuMs: 0, reapedMs: 0, memoryMb, peakMb: 0, state: 'R' }];
}

function askingCensus(): Census {
  let nextAsk = performance.now() + ASK_EVERY_MS;
  let news: Task[] | undefined;
  return (root) => {
    if (performance.now() > nextAsk) {
      nextAsk = Number.POSITIVE_INFINITY;
      const [tool, args, parse] =
        process.platform === 'win32'
          ? ['tasklist', ['/fi', `PID eq ${root}`, '/fo', 'csv', '/nh'], tasksInTasklist]
          : ['ps', ['-A', '-o', 'pid,pgid,rss,time,state'], tasksInPs];
      execFile(tool, args, { windowsHide: true }, (error, output) => {
        news = error ? undefined : parse(output, root);
        nextAsk = performance.now() + ASK_EVERY_MS;
      });
    }
    const tasks = news;
    news = undefined;
    return tasks;
  };
}

/** A program that cuts its pulse off is timed by the clock from then on. */
function pulseCensus(pulse: Readable): Census {
  const meter = portableMeter(pulse);
  let silentMs = () => 0;
  pulse.on('close', () => {
    silentMs = stopwatch();
  });
  return (pid) => {
    const { cpuMs, memoryMb, asleep } = meter.read();
    const used = { cpuMs: cpuMs + silentMs(), memoryMb, reapedMs: 0, peakMb: 0 };
    return [{ pid, threads: 1, ...used, state: asleep ? 'S' : 'R' }];
  };
}

/** Make it before the program starts. Time and memory never fall. */
export class TreeMeter {
  cpuMs = 0;
  memoryMb = 0;
  tasks: Task[] = [];
  private census: Census;
  private readonly spent = new Map<number, number>();

  constructor(mark: string) {
    this.census = existsSync('/proc/self/stat') ? linuxCensus(mark) : askingCensus();
  }

  /** Takes the program's own pulse, in place of asking the system. */
  listen(pulse: Readable): void {
    this.census = pulseCensus(pulse);
  }

  update(root: number, most: number): void {
    this.tasks = this.census(root, most) ?? this.tasks;
    const sum = (of: (task: Task) => number) => this.tasks.reduce((all, task) => all + of(task), 0);
    for (const { pid, cpuMs } of this.tasks) this.spent.set(pid, cpuMs);
    // The first misses a child that nobody waited for, and the second one too brief to be seen.
    const accounts = [
      sum(({ cpuMs, reapedMs }) => cpuMs + reapedMs),
      [...this.spent.values()].reduce((all, cpuMs) => all + cpuMs, 0),
    ];
    this.cpuMs = Math.max(this.cpuMs, ...accounts);
    const peaks = this.tasks.map(({ peakMb }) => peakMb);
    this.memoryMb = Math.max(
      this.memoryMb,
      sum(({ memoryMb }) => memoryMb),
      ...peaks,
    );
  }
}
