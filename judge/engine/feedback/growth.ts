import type { Growth } from '../authoring/spec.js';
import { probeSizes } from '../course/spec.js';
import { count } from '../values/literal.js';
import type { Trial } from '../verdicts/executor.js';

export interface Timing {
  n: number;
  ms: number;
}

const TOTAL_MS = 1500;
/** Below this, start-up and the compiler drown the algorithm. */
const NOISE_MS = 8;
export const EXPONENTS: Record<Growth, number> = {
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
        const { kind } = await session.callOnce(probe);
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

/** Times differ from run to run, so only a growth that every doubling shows is told. */
export function describeGrowth(timings: Timing[], needed: Growth): string | undefined {
  const steady = timings.filter(({ ms }) => ms >= NOISE_MS).slice(-3);
  if (steady.length < 2) return undefined;
  const exponent = (from: Timing, to: Timing) =>
    Math.log(to.ms / from.ms) / Math.log(to.n / from.n);
  const excesses = steady
    .slice(1)
    .map((timing, i) => exponent(steady[i], timing) - EXPONENTS[needed]);
  if (excesses.some((excess) => excess < 0.5)) return undefined;
  const table = steady.map(({ n, ms }) => `n = ${count(n)}: ${count(Math.round(ms))} ms`);
  return growthInWords(table, 'time', exponent(steady[0], steady[steady.length - 1]), needed);
}

export function growthInWords(
  table: string[],
  what: string,
  exponent: number,
  needed: Growth,
): string {
  const [own, fair] = [exponent, EXPONENTS[needed]].map((each) => (2 ** each).toFixed(1));
  return `${table.join('; ')}. Doubling n multiplies your ${what} by about ${own}. This group needs ${pretty(needed)}, where it would be about ${fair}.`;
}

/** For work that no step counts. */
export async function explainGrowth(trial: Trial): Promise<string | undefined> {
  const { timed } = trial.group;
  return timed && describeGrowth(await timeProbes(trial), timed.growth);
}
