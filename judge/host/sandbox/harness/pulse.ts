// Where the system cannot be asked about a process, a second thread reports on this one. It runs
// while the learner's code never yields, and has a heap of its own, which that code cannot patch.
import { writeSync } from 'node:fs';
import Module from 'node:module';
import { PULSE } from '../protocol.js';

const [STARTING, RESTING, BEATING] = [0, 1, 2];
const START_MS = 30_000;

/** Both threads run this, so it uses nothing but its arguments. */
function beat(write: typeof writeSync, fd: number, usage: typeof process.resourceUsage): void {
  const { userCPUTime, systemCPUTime, maxRSS } = usage();
  write(fd, `<${(userCPUTime + systemCPUTime) / 1000} ${maxRSS / 1024}>`);
}

const THREAD = `
const { workerData: state } = require('node:worker_threads');
const { writeSync } = require('node:fs');
Atomics.store(state, 0, ${RESTING});
Atomics.notify(state, 0);
Atomics.wait(state, 0, ${RESTING});
for (;;) {
  (${beat})(writeSync, ${PULSE.fd}, process.resourceUsage);
  Atomics.wait(state, 0, ${BEATING}, ${PULSE.everyMs});
}`;

const { store, notify } = Atomics;

/** Starts the thread, if the judge asked for it. It rests, as a spare should, until the result is called. */
export function preparePulse(): () => void {
  if (!process.argv.includes(PULSE.argument)) return () => {};
  process.argv.splice(process.argv.indexOf(PULSE.argument), 1);
  const threads = require('node:worker_threads');
  const state = new Int32Array(new SharedArrayBuffer(4));
  // Without streams of its own it would open ours, and they would no longer block.
  const options = { eval: true, workerData: state, stdout: true, stderr: true };
  new threads.Worker(THREAD, options).on('error', () => {}).unref();
  if (Atomics.wait(state, 0, STARTING, START_MS) === 'timed-out') throw new Error('No thread.');

  // A thread escapes the permission model, so this must be the only one.
  (process.permission as { drop?(scope: string): void }).drop?.('worker');
  Reflect.deleteProperty(threads.Worker.prototype, 'constructor');
  Reflect.deleteProperty(threads, 'Worker');
  Reflect.deleteProperty(Module, 'register');
  const beatNow = beat.bind(undefined, writeSync, PULSE.fd, process.resourceUsage);
  process.on('exit', beatNow);
  return () => {
    beatNow();
    store(state, 0, BEATING);
    notify(state, 0);
  };
}
