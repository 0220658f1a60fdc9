// Weighs the memory that the learner's code holds on to. The system can tell only the size of the
// whole process, in which a few megabytes of data are lost among Node's own and the garbage.
import { getHeapStatistics } from 'node:v8';

const collectGarbage = globalThis.gc as () => void;
globalThis.gc = undefined;
const { wait } = Atomics;
const neverWoken = new Int32Array(new SharedArrayBuffer(4));
const SECOND_LOOKS = 4;
const PAUSE_MS = 50;

function liveMb(): number {
  // The first collection finds the dead buffers, and the second waits until they are freed.
  collectGarbage();
  collectGarbage();
  const heap = getHeapStatistics();
  return (heap.used_heap_size + heap.external_memory) / 2 ** 20;
}

let limitMb: number | undefined;
let uncountedMb = 0;
let countedMb = 0;
/** The object of a sequence of calls, which must not be collected before it is weighed. */
const held: unknown[] = [];

/** Before a bundle loads. Without a limit, nothing is weighed. */
export function startWeighing(keptMb?: number): void {
  limitMb = keptMb;
  countedMb = 0;
  resumeWeighing();
}

/** What arrives between a pause and this is the judge's: the arguments of the next calls. */
export function resumeWeighing(): void {
  if (limitMb !== undefined) uncountedMb = liveMb() - countedMb;
}

export function pauseWeighing(): void {
  if (limitMb !== undefined) countedMb = liveMb() - uncountedMb;
}

export function hold(object: unknown): void {
  if (limitMb !== undefined) held[0] = object;
}

/** What the code holds after a call, in MB. */
export function weigh(): number | undefined {
  if (limitMb === undefined) return undefined;
  let keptMb = liveMb() - uncountedMb;
  // While it optimises a function in the background, V8 may hold data that the code has let go.
  for (let i = 0; i < SECOND_LOOKS && keptMb > limitMb; i++) {
    wait(neverWoken, 0, 0, PAUSE_MS);
    keptMb = liveMb() - uncountedMb;
  }
  held[0] = undefined;
  return keptMb;
}
