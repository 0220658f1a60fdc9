// Runs in the sandbox, where it arrives as text: `createDriver` may use nothing outside itself.
// It is told no expected answer. It sends back what came out, and the judge compares.
import type { Caller, Exports, Task } from './caller.js';
import type { Meter } from './meter.js';

export type Ending =
  | { kind: 'returned'; value: unknown; decoded?: unknown }
  | { kind: 'threw' | 'spent' | 'oversized' };

export interface Runs {
  /** Those not sent before. Most edits give one of a few answers, so each is sent once. */
  endings: Ending[];
  /** For each variant and each task in turn, as far as the budget reached: its ending's number. */
  outcomes: number[];
  steps: number[];
  /** What was used of the budget. */
  cost: number;
}

export interface Profile {
  /** The call was stopped, because its steps ran out. */
  spent: boolean;
  /** It was the clock that stopped it. */
  late: boolean;
  steps: number;
  work: Meter['work'];
  runs: Meter['runs'];
  turns: Meter['turns'];
}

/** `parents` gives the site that each site lies in, or -1. */
export function createDriver(meter: Meter, caller: Caller, parents: number[]) {
  const { start, perform, copy, fingerprint } = caller;
  /** What a call and a throw cost in steps, beside the learner's code. */
  const [CALL, THROW, TYPE_ERROR] = [30, 50, 5000];
  /** The steps of a long call are this much cheaper, as the compiler gets to work on them. */
  const [LONG, DISCOUNT] = [20_000, 4];
  const seen = new Map<string, number>();

  function numberOf(ending: Ending, task: Task, runs: Runs): number {
    const key = fingerprint(ending, task.room) ?? '';
    runs.cost += key.length >> 3;
    if (!seen.has(key)) {
      runs.endings.push(key ? copy(ending) : { kind: 'oversized' });
      seen.set(key, seen.size);
    }
    return seen.get(key) as number;
  }

  function turn(site: number, edit: number): void {
    if (edit === 0) return;
    meter.edits[site] = edit;
    for (let outer = parents[site]; outer >= 0; outer = parents[outer]) meter.edits[outer] ||= -1;
  }

  /** Loads each variant afresh and gives it the tasks. A variant is two sites, each with its edit. */
  async function run(variants: Int32Array, tasks: Task[], budget: number): Promise<Runs> {
    const runs: Runs = { endings: [], outcomes: [], steps: [], cost: 0 };
    for (let at = 0; at < variants.length && runs.cost <= budget; at += 4) {
      turn(variants[at], variants[at + 1]);
      turn(variants[at + 2], variants[at + 3]);
      let exports: Exports | undefined;
      for (let i = 0; i < tasks.length && runs.cost <= budget; i++) {
        const task = tasks[i];
        let ending: Ending;
        meter.begin(task);
        try {
          exports ??= await start();
          ending = { kind: 'returned', ...(await perform(exports, task)) };
        } catch (error) {
          ending = { kind: 'threw' };
          runs.cost += error instanceof TypeError ? TYPE_ERROR : THROW;
        }
        // The learner's own `catch` may have swallowed the stop.
        if (meter.left < 0) ending = { kind: 'spent' };
        const steps = Math.ceil(task.fuel - Math.max(0, meter.left));
        runs.outcomes.push(numberOf(ending, task, runs));
        runs.steps.push(steps);
        runs.cost += CALL + Math.min(steps, LONG) + Math.max(0, steps - LONG) / DISCOUNT;
      }
      meter.edits.fill(0);
    }
    return runs;
  }

  /** Where the steps of one task go. */
  async function profile(task: Task & { most: number }): Promise<Profile> {
    const { work, runs, turns } = meter;
    meter.begin(task);
    try {
      await perform(await start(), task);
    } catch {
      // What was counted until then is what is wanted.
    }
    const late = performance.now() > meter.deadline;
    return { spent: meter.left < 0, late, steps: task.fuel - meter.left, work, runs, turns };
  }

  return { run, profile };
}
