import { Interrupted, messageOf, onceMore, UsageError } from '../../engine/errors.js';
import type { Isolation } from '../../engine/result.js';
import type { Sandbox } from '../../engine/sandbox/session.js';
import { DEFAULT_MEMORY_MB } from '../../engine/sandbox/session.js';
import { kitScript } from '../modules/kit-modules.js';
import { findBubblewrap } from './launch.js';
import { SandboxProcess } from './process.js';
import { ProcessSession } from './session.js';

/** Hands out fresh sandboxes. No process is ever used twice. */
export interface Pool extends Sandbox {
  refill(memoriesMb: number[]): void;
  /** Has just these spares waiting, one for each memory limit, for a caller who knows what comes next. */
  prepare(memoriesMb: number[]): void;
  close(): void;
}

/**
 * Finds the best isolation that works here, or insists on `wanted`.
 * Beside the first process, `spares` more are started ahead of need, which hides their start-up.
 * `firstMb` are the memory limits that will be asked for first, if they are known.
 */
export async function openPool(
  wanted: Isolation | undefined,
  spares: number,
  firstMb: number[] = [],
): Promise<Pool> {
  const harness = await kitScript('judge/host/sandbox/harness/main.ts');
  const open = (isolation: Isolation) => onceMore(() => pool(harness, isolation, spares, firstMb));
  if (wanted === 'process' || (!wanted && !findBubblewrap())) return open('process');
  try {
    if (!findBubblewrap()) throw new Error('`bwrap` is not on the PATH.');
    return await open('os');
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    if (!wanted) return open('process');
    throw new UsageError(
      `--isolation os needs Linux with a working bubblewrap. ${messageOf(error)}\n` +
        'Install the package `bubblewrap` and allow user namespaces, or use --isolation process.',
    );
  }
}

async function pool(
  harness: string,
  isolation: Isolation,
  spares: number,
  firstMb: number[],
): Promise<Pool> {
  const start = (memoryMb = DEFAULT_MEMORY_MB) => new SandboxProcess(harness, isolation, memoryMb);
  let waiting = Array.from({ length: spares + 1 }, (_, i) => start(firstMb[i]));
  let closed = false;
  const dropSpares = () => {
    for (const spare of waiting.splice(0)) spare.kill();
  };
  const refill = (memoriesMb: number[]) => {
    for (const memoryMb of memoriesMb) {
      const wanted = memoryMb === DEFAULT_MEMORY_MB ? spares : Math.min(spares, 1);
      const ready = waiting.filter((spare) => spare.memoryMb === memoryMb).length;
      for (let i = ready; i < wanted && !closed; i++) waiting.push(start(memoryMb));
    }
  };
  let lent: SandboxProcess[] = [];
  const take = (memoryMb: number) => {
    // What ended one sandbox may have ended the spares, though the news of that is still to come.
    if (lent.some(({ interruption }) => interruption)) dropSpares();
    lent = lent.filter(({ alive, interruption }) => alive && !interruption);
    const spare = waiting.find((each) => each.alive && each.memoryMb === memoryMb);
    waiting = waiting.filter((each) => each.alive && each !== spare);
    return spare ?? start(memoryMb);
  };
  const close = () => {
    closed = true;
    dropSpares();
  };
  await waiting[0].started.catch((error) => {
    close();
    throw error;
  });
  return {
    isolation,
    // Starting a process blocks for some milliseconds, which the running one should not wait for.
    refill: (memoriesMb) => void setTimeout(() => refill(memoriesMb)).unref(),
    prepare(memoriesMb) {
      const wanted = closed ? [] : memoriesMb.map(take);
      dropSpares();
      for (const spare of wanted) spare.send({ op: 'warm' });
      waiting = wanted;
    },
    close,
    async open(limits, signal) {
      signal?.throwIfAborted();
      const process = take(limits.memoryMb);
      lent.push(process);
      return new ProcessSession(process, await process.started, limits, signal);
    },
  };
}
