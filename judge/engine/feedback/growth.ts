import type { Growth } from '../authoring/spec.js';
import { limitsOf, probeSizes } from '../course/spec.js';
import { count } from '../values/literal.js';
import type { Trial } from '../verdicts/executor.js';

/** `stopped` means that the call was not over after `ms`. */
export interface Timing {
  n: number;
  ms: number;
  stopped?: boolean;
}

const TOTAL_MS = 2000;
/** Below this, start-up and the compiler drown the algorithm. */
const NOISE_MS = 8;
const EXPONENTS: Record<Growth, number> = {
  n: 1,
  'n log n': 1.1,
  'n^2': 2,
  'n^2 log n': 2.1,
  'n^3': 3,
};

const pretty = (growth: string) => growth.replace('^2', '²').replace('^3', '³');

async function timeProbes({ judge, exercise, group, program }: Trial): Promise<Timing[]> {
  const probes = await exercise.source.probes(group);
  const sizes = probeSizes(group);
  return judge.gate.together(async () => {
    const session = await judge.sandbox.open(
      { timeMs: TOTAL_MS, memoryMb: group.memoryMb },
      judge.signal,
    );
    const timings: Timing[] = [];
    try {
      await session.load(program.code);
      for (const [i, probe] of probes.entries()) {
        const before = session.usage().cpuMs;
        const { kind } = await session.callOnce(probe);
        if (kind === 'time')
          timings.push({ n: sizes[i], ms: Math.max(1, TOTAL_MS - before), stopped: true });
        if (kind !== 'returned') break;
        timings.push({ n: sizes[i], ms: session.lastBatchMs });
        if (session.lastBatchMs > TOTAL_MS / 8) break;
      }
    } finally {
      session.close();
    }
    return timings;
  });
}

/** Tells the wrong algorithm from a slow constant and from an endless loop. */
export function describeGrowth(
  timings: Timing[],
  needed: Growth,
  bound: number,
  limitMs: number,
): string | undefined {
  const [last, before] = timings.toReversed();
  if (!last) return undefined;
  const ms = (timing: Timing) =>
    `${timing.stopped ? 'over ' : ''}${count(Math.max(1, Math.round(timing.ms)))} ms`;
  if (last.stopped && !before) {
    return `Your code does not finish even at n = ${last.n}. Look for an endless loop, or for a loop whose length depends on something other than n.`;
  }
  if (last.stopped && last.ms > 30 * Math.max(before.ms, 1)) {
    return `At n = ${count(before.n)} your code takes ${ms(before)}, and at n = ${count(last.n)} it does not finish. So sudden a jump points to an endless loop rather than a slow algorithm.`;
  }

  const steady = timings.filter((timing) => timing.ms >= NOISE_MS).slice(-3);
  const quick = `On inputs of up to n = ${count(last.n)} your code is quick (${ms(last)}), so its growth does not explain this. Look for a loop that never ends, or runs very long, on this kind of input.`;
  if (steady.length < 2) return last.ms * (bound / last.n) ** 2 < limitMs ? quick : undefined;

  const exponent = Math.log(last.ms / steady[0].ms) / Math.log(last.n / steady[0].n);
  const excess = exponent - EXPONENTS[needed];
  const table = steady.map((timing) => `n = ${count(timing.n)}: ${ms(timing)}`).join('; ');
  const measured = `${table}. Doubling n multiplies your time by about ${(2 ** exponent).toFixed(1)}`;
  const target = `${pretty(needed)}, where it would be about ${(2 ** EXPONENTS[needed]).toFixed(1)}`;
  if (excess > 0.6) {
    const like = ['', 'n', 'n²', 'n³'][Math.round(exponent)] ?? 'n⁴ or worse';
    return `${measured}, like ${like}. This group needs ${target}. Tuning will not close that gap: it takes a different algorithm.`;
  }
  if (last.stopped || excess > 0.35) return `${measured}. This group needs ${target}.`;
  if (last.ms * (bound / last.n) ** EXPONENTS[needed] < limitMs / 10) return quick;
  return `${measured}, which is close to the ${pretty(needed)} that this group needs. What is too high is the cost of each step: look for a sort, a copy or a new object inside the main loop.`;
}

export async function explainGrowth(trial: Trial): Promise<string | undefined> {
  const { judge, group } = trial;
  if (!group.timed) return undefined;
  return describeGrowth(
    await timeProbes(trial),
    group.timed.growth,
    group.bounds.n,
    limitsOf(group, judge.timeScale).timeMs,
  );
}
