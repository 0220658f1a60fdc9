// Which cases the edits are tried on, in which order, and with how many steps.
import { inputSize, type TestCase } from '../../course/test-case.js';
import { type Counted, STUCK } from '../copies/baseline.js';
import { taskOf } from '../copies/copies.js';
import type { Probe, Tester } from './tester.js';

export interface Probes {
  shown: Probe;
  /** Every case. */
  all: Probe[];
  /** Enough of them to refute nearly every wrong edit, the most telling first. */
  sieve: Probe[];
  /** A few tiny ones, the shown call first, on which the effect of every edit is looked at. */
  guides: Probe[];
}

/** Up to `count` items, evenly spaced. */
export function spread<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  return Array.from(
    { length: count },
    (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)],
  );
}

/** A mended call may need more steps than one that went wrong early, but not very many more. */
function fuelFor(own: Counted, ended: { size: number; steps: number }[]): number {
  const size = inputSize(own.test);
  const finished = own.fault === undefined || 'actual' in own.fault;
  let most = 0;
  for (const other of ended) if (other.size <= size + 2) most = Math.max(most, other.steps);
  return 4 * most + Math.min(20 * size ** 2, 200 * size) + (finished ? 600 : 4000);
}

export function probesFrom(counted: Counted[], shownTest: TestCase): Probes {
  const ended = counted
    .filter(({ spent }) => !spent)
    .map(({ test, steps }) => ({ size: inputSize(test), steps }));
  const all = counted.map((own) => ({
    test: own.test,
    task: taskOf(own.test, fuelFor(own, ended)),
    passes: !own.fault,
  }));
  const shown = all.find(({ test }) => test === shownTest) as Probe;
  const others = (passes: boolean, from: number, to: number) =>
    all.filter((probe) => {
      const size = inputSize(probe.test);
      return probe !== shown && probe.passes === passes && size >= from && size <= to;
    });
  const tiny = (passes: boolean, count: number) => {
    const telling = others(passes, 3, 12);
    return spread(telling.length > 0 ? telling : others(passes, 0, 40).slice(0, count), count);
  };
  const guides = [shown, ...tiny(false, 3), ...tiny(true, 2)];
  const more = [false, true].flatMap((passes) => spread(others(passes, 0, 100), 6));
  const sieve = [...guides, ...more.sort((a, b) => inputSize(a.test) - inputSize(b.test))];
  // An edit that is no mend is given little time. One that has come this far is given plenty.
  const ample = all.map((probe) => {
    const fuel = 4 * probe.task.fuel + 20 * inputSize(probe.test) ** 2;
    return {
      ...probe,
      task: { ...probe.task, fuel: Math.min(fuel, Math.max(probe.task.fuel, STUCK.fuel)) },
    };
  });
  return { shown, all: ample, sieve: [...new Set(sieve)], guides };
}

/** Filling a table of 65,536 places would take all the steps, so it is cut where that changes nothing. */
export async function useSmallTables(tester: Tester, { sieve }: Probes): Promise<void> {
  for (const probe of sieve) {
    const fuel = 4000 + Math.floor(probe.task.fuel / 100);
    const task = { ...probe.task, smallTables: true, fuel };
    const [[whole], [cut]] = [
      await tester.run([[]], [probe]),
      await tester.run([[]], [{ ...probe, task }]),
    ];
    const isPlain = !/[^ -~]|\d{3}/.test(JSON.stringify(probe.test.args));
    if (whole && whole.behaviour === cut?.behaviour && isPlain) probe.task = task;
  }
}
