// Runs one command to its end or to a limit. Compilers, programs and validators all come this way.

import { type ChildProcess, execFile } from 'node:child_process';
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import { Interrupted, onceMore } from '../../engine/errors.js';
import { stopwatch } from '../clock.js';
import { POLL_MS, waitingLimitMs, wallLimitMs } from '../sandbox/budget.js';
import { assertRoomOnDisk, put } from './box.js';
import { hasPulse, isWindows, type Job, launch, MAX_TASKS } from './launch.js';
import { TreeMeter } from './meter.js';
import { withPlainLineEnds } from './plain-text.js';
import { type End, readReport } from './report.js';

export interface Ran {
  end: End;
  stdout: Buffer;
  stderr: string;
  cpuMs: number;
  memoryMb: number;
}

const KEPT_STDERR = 8000;
/** Bubblewrap and the two shells. */
const OWN_TASKS = 3;

/** Keeps the start and the end: compilers say most at the one, and crashes at the other. */
function collect(stream: Readable | null | undefined): () => string {
  let [head, tail] = ['', ''];
  stream?.setEncoding('utf8').on('error', () => {});
  stream?.on('data', (text: string) => {
    const room = KEPT_STDERR - head.length;
    head += text.slice(0, room);
    tail = (tail + text.slice(room)).slice(-KEPT_STDERR);
  });
  return () => head + (tail.length === KEPT_STDERR ? '\n…\n' : '') + tail;
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended.
  }
}

/** `taskkill` takes longer than one poll. */
const ending = new WeakSet<ChildProcess>();

function endAll(child: ChildProcess, meter: TreeMeter): void {
  if (!child.pid) return;
  const alive = child.exitCode === null && child.signalCode === null;
  if (!isWindows)
    for (const pid of [-child.pid, ...meter.tasks.map(({ pid }) => pid)]) send(pid, 'SIGKILL');
  else if (alive && !ending.has(child)) {
    ending.add(child);
    execFile('taskkill', ['/f', '/t', '/pid', `${child.pid}`], { windowsHide: true }, () =>
      child.kill(),
    );
  }
}

async function watch(job: Job, input: number, output: number) {
  const { timeMs, memoryMb, outputMb } = job.limits;
  const meter = new TreeMeter(basename(job.box.top));
  const child = launch(job, input, output);
  const [stderr, report] = [child.stderr, child.stdio[3] as Readable].map(collect);
  if (hasPulse(job)) meter.listen(child.stdio[3] as Readable);
  const byClock = isWindows && !hasPulse(job);
  const clock = stopwatch();
  let [wallMs, idleMs, blockedMs] = [0, 0, 0];
  let stopped: End | 'starved' | undefined;

  const overrun = (): End | undefined => {
    if (meter.memoryMb > memoryMb) return { kind: 'memory' };
    if (fstatSync(output).size > outputMb * 2 ** 20) return { kind: 'output' };
    if (meter.cpuMs > timeMs) return { kind: 'time', waiting: false };
    const threads = meter.tasks.reduce((sum, { threads }) => sum + threads, 0);
    return threads > MAX_TASKS + OWN_TASKS ? { kind: 'tasks' } : undefined;
  };
  const poll = () => {
    const gapMs = clock() - wallMs;
    const before = meter.cpuMs;
    meter.update(child.pid ?? 0, MAX_TASKS + OWN_TASKS);
    wallMs += gapMs;
    if (byClock) meter.cpuMs = wallMs;
    for (const { pid, state } of meter.tasks) if (state === 'T') send(pid, 'SIGCONT');
    const asleep = meter.tasks.length > 0 && !meter.tasks.some(({ state }) => /[RDU]/.test(state));
    if (meter.cpuMs > before) idleMs = 0;
    else if (asleep) [idleMs, blockedMs] = [idleMs + gapMs, blockedMs + gapMs];
    stopped ??= overrun();
    if (idleMs > waitingLimitMs(timeMs) || blockedMs > wallLimitMs(timeMs))
      stopped ??= { kind: 'time', waiting: true };
    if (wallMs > 4 * wallLimitMs(timeMs)) stopped ??= 'starved';
    if (stopped || job.signal?.aborted) endAll(child, meter);
  };

  const timer = setInterval(poll, POLL_MS);
  const closed = new Promise((resolve) => child.on('close', resolve));
  const code = await new Promise<number | null>((resolve, reject) => {
    child.on('exit', resolve).on('error', reject);
  }).finally(() => clearInterval(timer));
  // Under bubblewrap, all that it started has ended with it.
  if (job.isolation !== 'os') {
    meter.update(child.pid ?? 0, Number.POSITIVE_INFINITY);
    endAll(child, meter);
  }
  // A child that got away may hold stderr open for ever. What is there by then is still read.
  const letGo = () => child.stdio.map((stream) => stream?.destroy());
  const patience = setTimeout(() => setImmediate(letGo), 1000);
  await closed.finally(() => clearTimeout(patience));
  if (hasPulse(job)) meter.update(child.pid ?? 0, 1);

  job.signal?.throwIfAborted();
  if (stopped === 'starved') throw new Interrupted('The machine is too busy to run the program.');
  const told = isWindows
    ? { end: { kind: 'exit', code: code ?? 1 } as const, cpuMs: byClock ? wallMs : 0 }
    : readReport(report());
  meter.cpuMs = Math.max(meter.cpuMs, told.cpuMs);
  const end = stopped ?? overrun() ?? told.end;
  return { end, stderr: stderr(), cpuMs: meter.cpuMs, memoryMb: meter.memoryMb };
}

/** On Windows, C and Python turn each line end that a program prints into two bytes. */
const readOutput = (file: string) =>
  isWindows ? withPlainLineEnds(readFileSync(file)) : readFileSync(file);

async function runOnce(job: Job, stdin: string | Uint8Array) {
  const { box } = job;
  job.signal?.throwIfAborted();
  put(box.input, stdin);
  put(box.output, '');
  const files = [openSync(box.input, 'r'), openSync(box.output, 'r+')];
  const ran = await watch(job, files[0], files[1]).finally(() => files.map((fd) => closeSync(fd)));
  assertRoomOnDisk(box);
  return {
    ...ran,
    stdout: ran.end?.kind === 'output' ? Buffer.alloc(0) : readOutput(box.output),
  };
}

/** Throws an Interrupted if the machine, and not the command, is why it did not end. */
export function run(job: Job, stdin: string | Uint8Array = ''): Promise<Ran> {
  return onceMore(async () => {
    const { end, ...ran } = await runOnce(job, stdin);
    if (end) return { ...ran, end };
    const said = ran.stderr.startsWith('bwrap:') ? ` ${ran.stderr.slice(0, 300).trim()}.` : '';
    throw new Interrupted(`The program was killed, as happens when memory is short.${said}`);
  });
}
