// How a copy without any edit does, and in how many steps.
import { inputSize, type TestCase } from '../../course/test-case.js';
import type { Finding } from '../../verdicts/executor.js';
import { type Copies, findingOf, taskOf } from './copies.js';

export type Counted = Finding & { steps: number; spent: boolean };

/** A small case is taken to be stuck after this many steps, or this many turns of one loop. */
export const STUCK = { fuel: 2_000_000, most: 200_000 };
const UNEDITED = new Int32Array(4);

/**
 * Runs the tests in turn, as far as `budget` reaches. Once one is stuck, the others get fewer
 * steps: many times what any has needed, or what a quadratic answer would. If the code is known to
 * get stuck, `lead` is how many steps it takes before it does.
 */
export async function runUnedited(
  copies: Copies,
  script: string,
  tests: TestCase[],
  budget: number,
  lead?: number,
): Promise<Counted[]> {
  const all: Counted[] = [];
  let left = budget;
  while (all.length < tests.length && left > 0) {
    const stuck = lead !== undefined || all.some(({ spent }) => spent);
    const most = Math.max(lead ?? 1000, ...all.map(({ spent, steps }) => (spent ? 0 : steps)));
    const fuelOf = (test: TestCase) =>
      Math.min(
        STUCK.fuel,
        stuck ? 2000 + 4 * most + 60 * inputSize(test) ** 2 : Number.POSITIVE_INFINITY,
      );
    const next = tests.slice(all.length);
    const tasks = next.map((test) => ({ ...taskOf(test, fuelOf(test)), most: STUCK.most }));
    // One stuck case uses up this much, which ends the run.
    const share = stuck ? left : Math.min(left, STUCK.fuel / 4);
    const { endings, outcomes, steps, cost } = await copies.ask(
      script,
      'run',
      UNEDITED,
      tasks,
      share,
    );
    copies.endings.push(...endings);
    left -= cost;
    for (const [i, outcome] of outcomes.entries()) {
      const ending = copies.endings[outcome];
      all.push({
        ...findingOf(copies.trial, next[i], ending),
        steps: steps[i],
        spent: ending.kind === 'spent',
      });
    }
  }
  return all;
}
