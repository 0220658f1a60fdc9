// Time as the judge lived it. A closed laptop or Ctrl-Z moves the system's clocks on while nothing
// is judged, so every time-out is taken from here and none from `setTimeout`.
import { createContext, Script } from 'node:vm';

/** A longer gap between two readings means that the judge was not running. */
const LONGEST_GAP_MS = 100;

/** Gives the milliseconds for which the judge has run since. Read it at least every 100 ms. */
export function stopwatch(): () => number {
  let [elapsedMs, readAt] = [0, performance.now()];
  return () => {
    const now = performance.now();
    elapsedMs += Math.min(now - readAt, LONGEST_GAP_MS);
    readAt = now;
    return elapsedMs;
  };
}

/** What `work` gives, or what `late` gives or throws once the judge has waited for `ms`. */
export function within<T, Late>(ms: number, work: Promise<T>, late: () => Late): Promise<T | Late> {
  const elapsedMs = stopwatch();
  let timer: NodeJS.Timeout;
  const timeUp = new Promise<void>((resolve) => {
    timer = setInterval(() => elapsedMs() >= ms && resolve(), LONGEST_GAP_MS / 2);
  });
  return Promise.race([work, timeUp.then(late)]).finally(() => clearInterval(timer));
}

const TRIES = 3;
let vm: { script: Script; context: { job?: () => unknown } } | undefined;

/**
 * The same for a job that never yields, which only `vm` can stop, and by the system's clock. A job
 * that was stopped before it had its share of the processor starts again, so it must be repeatable.
 */
export function withinSync<T>(ms: number, job: () => T): T {
  vm ??= { script: new Script('job()'), context: createContext({}) };
  vm.context.job = job;
  for (let tries = 1; ; tries++) {
    const before = process.cpuUsage();
    try {
      return vm.script.runInContext(vm.context, { timeout: ms });
    } catch (error) {
      const { user, system } = process.cpuUsage(before);
      const timedOut = (error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      if (!timedOut || (user + system) / 1000 > ms / 2 || tries === TRIES) throw error;
    }
  }
}
