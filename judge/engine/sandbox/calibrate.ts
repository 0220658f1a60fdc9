import type { Store } from '../environment.js';
import { onceMore } from '../errors.js';
import { digest } from '../values/digest.js';
import { DEFAULT_MEMORY_MB, type Sandbox } from './session.js';

/** The workload's best round on the machine where the course's limits were set. */
const BASELINE_MS = 31;
const WEEK_MS = 7 * 24 * 3600 * 1000;
const [TRIES, RETRY_MS] = [5, 10 * 60 * 1000];

/** A little of what solutions do: sorting with a comparator, scattered reads, and making garbage. */
const WORKLOAD = `
function round() {
  const n = 40000;
  const keys = new Int32Array(1 << 18);
  for (let i = 0, x = 1; i < keys.length; i++) keys[i] = (x = Math.imul(x, 48271) + 1) >>> 14;
  const order = Array.from({ length: n }, (_, i) => i).sort((a, b) => keys[a] - keys[b]);
  let at = 0;
  for (let i = 0; i < 20 * n; i++) at = keys[at ^ (i & 1023)];
  return order.map((i) => String.fromCharCode(97 + ((i + at) % 26))).join('').length;
}
function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
function tick() {
  for (const before = cpuMs(); ; ) {
    const step = cpuMs() - before;
    if (step > 0) return step;
  }
}
__deliver({ measure() {
  const rounds = Array.from({ length: 9 }, () => {
    const [cpu, wall] = [cpuMs(), performance.now()];
    round();
    return { cpuMs: cpuMs() - cpu, wallMs: performance.now() - wall };
  });
  return { rounds, tickMs: Math.min(tick(), tick(), tick()) };
} });`;

interface Readings {
  rounds: { cpuMs: number; wallMs: number }[];
  /** The step of the CPU clock, which on Windows is half a round. */
  tickMs: number;
}

/**
 * A busy machine inflates wall time, and CPU time may be short by a tick, which matters less the
 * more rounds it is spread over. So each gives upper bounds, and the least of them is the best.
 */
export function bestRoundMs({ rounds, tickMs }: Readings): number {
  const bounds = rounds.flatMap(({ wallMs }, first) => {
    let sumMs = tickMs;
    const means = rounds.slice(first).map(({ cpuMs }, i) => {
      sumMs += cpuMs;
      return sumMs / (i + 1);
    });
    return [wallMs, ...means];
  });
  return Math.min(...bounds);
}

/**
 * One short measurement can be a third off, so a machine near the baseline keeps the stated limits,
 * and any other moves in steps of a quarter.
 */
export function scaleFor(slowness: number): number {
  if (slowness > 1 / 1.5 && slowness < 1.5) return 1;
  return Math.min(8, Math.max(0.5, Math.round(4 * slowness) / 4));
}

interface Measurement {
  ms: number;
  at: number;
}

const scaleOf = (all: Measurement[]) =>
  scaleFor(Math.min(...all.map(({ ms }) => ms)) / BASELINE_MS);

/** A machine that seems slow may only have been busy, and limits that are too wide pass slow code. */
export function needsMeasuring(earlier: Measurement[], now: number): boolean {
  const last = earlier.at(-1);
  return !last || (scaleOf(earlier) > 1 && earlier.length < TRIES && now - last.at > RETRY_MS);
}

async function measure(sandbox: Sandbox): Promise<Readings> {
  const session = await sandbox.open({ timeMs: 30_000, memoryMb: DEFAULT_MEMORY_MB });
  const outcome = await session
    .load(WORKLOAD)
    .then(() => session.callOnce({ fn: 'measure', args: [] }))
    .finally(() => session.close());
  if (outcome.kind !== 'returned') throw new Error(`Calibration failed (${outcome.kind}).`);
  return outcome.value as Readings;
}

/** The scale by the wall clock, as busy as the machine is. For a sandbox that has no other clock. */
export async function wallScale(sandbox: Sandbox): Promise<number> {
  const times = (await measure(sandbox)).rounds.map(({ wallMs }) => wallMs).sort((a, b) => a - b);
  return scaleFor(times[times.length >> 1] / BASELINE_MS);
}

/** How many times longer `machine` takes than the one that the limits were set on. */
export async function calibrate(
  sandbox: Sandbox,
  store: Store,
  machine: string,
  onMeasure?: () => void,
): Promise<number> {
  const week = String(Math.floor(Date.now() / WEEK_MS));
  const key = digest('calibration', WORKLOAD, machine, week);
  const measurements: Measurement[] = JSON.parse(store.get(key) ?? '[]');
  if (needsMeasuring(measurements, Date.now())) {
    onMeasure?.();
    measurements.push({ ms: bestRoundMs(await onceMore(() => measure(sandbox))), at: Date.now() });
    store.set(key, JSON.stringify(measurements));
  }
  return scaleOf(measurements);
}
