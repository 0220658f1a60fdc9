// Measures a process together with all that it starts.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { stopwatch } from '../clock.js';
import { portableMeter } from '../sandbox/meter.js';

interface Task {
  pid: number;
  threads: number;
  cpuMs: number;
  /** Of the children that it has waited for. */
  reapedMs: number;
  memoryMb: number;
  peakMb: number;
  /** R is running or ready, and T is stopped by a signal. */
  state: string;
}

/** Gives those that live now, or nothing if there is no news. It may stop at `most`. */
type Census = (root: number, most: number) => Task[] | undefined;

const MS_PER_TICK = 10;
const ASK_EVERY_MS = 100;

function read(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    return '';
  }
}

function statOf(pid: string): string[] | undefined {
  const stat = read(pid, 'stat');
  return stat ? stat.slice(stat.lastIndexOf(')') + 2).split(' ') : undefined;
}

function taskOf(pid: string): Task | undefined {
  const stat = statOf(pid);
  if (!stat) return undefined;
  const threads = Number(stat[17]);
  // Once the first thread has ended, only the others tell the memory that they share.
  const gone = stat[0] === 'Z' && threads > 1;
  const status = read(gone ? (listed(`/proc/${pid}/task`).at(-1) ?? pid) : pid, 'status');
  const megabytes = (name: RegExp) => Number(name.exec(status)?.[1] ?? 0) / 1024;
  const time = (at: number) => (Number(stat[at]) + Number(stat[at + 1])) * MS_PER_TICK;
  // A thread that waits for a core is not idle, though the first may be.
  const others = threads > 1 && stat[0] !== 'R' ? listed(`/proc/${pid}/task`).slice(0, 100) : [];
  const state = others.some((id) => statOf(`${pid}/task/${id}`)?.[0] === 'R') ? 'R' : stat[0];
  return {
    ...{ pid: Number(pid), threads, state, cpuMs: time(11), reapedMs: time(13) },
    ...{ memoryMb: megabytes(/VmRSS:\s*(\d+)/), peakMb: megabytes(/VmHWM:\s*(\d+)/) },
  };
}

function listed(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /^\d/.test(name));
  } catch {
    return [];
  }
}

/** `mark` is in the program's environment, and finds a child that has cut its ties. */
function linuxCensus(mark: string): Census {
  let known = new Map(listed('/proc').map((pid) => [pid, false]));
  return (root, most) => {
    const now = new Map([[String(root), true]]);
    const isOurs = (pid: string): boolean => {
      let ours = now.get(pid) ?? known.get(pid);
      if (ours === undefined) {
        const [, parent, , session] = statOf(pid) ?? [];
        if (!parent) return false;
        ours = session === String(root) || isOurs(parent) || read(pid, 'environ').includes(mark);
      }
      now.set(pid, ours);
      return ours;
    };
    const tasks: Task[] = [];
    for (const pid of listed('/proc')) {
      const task = isOurs(pid) && taskOf(pid);
      if (task && tasks.push(task) > most) break;
    }
    known = now;
    return tasks;
  };
}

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
