// Finds the processes of one program, and on Linux what each has used.
import { readdirSync, readFileSync } from 'node:fs';

export interface Task {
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
export type Census = (root: number, most: number) => Task[] | undefined;

const MS_PER_TICK = 10;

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
export function linuxCensus(mark: string): Census {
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
