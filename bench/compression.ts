/// <reference path="../fixtures/bzip2/seek-bzip.d.ts" />
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import Bunzip from 'seek-bzip';
import { joined, records, runs, serverLog } from '../fixtures/bzip2/inputs.js';
import { fibonacciWord, periodic, prose, utf8 } from '../fixtures/inputs/text.js';
import { seededRandom } from '../judge/engine/authoring/index.js';
import { compress, decompress } from '../solutions/bzip2.js';
import { inProcess, race, runProgram, type Timed } from './compression/cpu-time.js';
import { type Figure, printFigures } from './figures.js';

/** The targets are for inputs of this many bytes or more. */
const SIZE = 3_000_000;
const ROUNDS = 5;
const MEMORY_PROBE = fileURLToPath(new URL('compression/memory-probe.ts', import.meta.url));

const hasLbzip2 = spawnSync('lbzip2', ['--version']).status === 0;

const UNITS = {
  ms: (ms: number) => `${Math.round(ms)} ms`,
  bytes: (bytes: number) => `${bytes.toLocaleString('en')} bytes`,
  MB: (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`,
};

function ratio(name: string, [a, b]: number[], unit: keyof typeof UNITS, atMost?: number): Figure {
  const detail = `${UNITS[unit](a)} against ${UNITS[unit](b)}`;
  return { name, value: a / b, target: { atMost }, detail };
}

/** Compares the tuned bzip2 with the system's on each file, or on generated text and binary. */
export async function benchCompression(files: string[]): Promise<void> {
  // seek-bzip calls `new Buffer`, and Node's warning about that would land among the figures.
  Reflect.set(process, 'noDeprecation', true);
  const given = files.map((file) => ({ name: file, data: readFileSync(file) }));
  const random = seededRandom('bench');
  const text = utf8(prose(SIZE, random));
  const binary = records(SIZE, random);
  const generated = [
    { name: 'prose', data: text },
    { name: 'a server log', data: serverLog(SIZE, random) },
    { name: 'binary records', data: binary },
    { name: 'part of the node program', data: readFileSync(process.execPath).subarray(20e6, 24e6) },
  ].filter(({ data }) => data.length > 0);
  if (!hasLbzip2) console.log('lbzip2 is not installed, so its rows are left out.');

  for (const { name, data } of given.length > 0 ? given : generated) {
    const small = data.length < SIZE;
    const note = small ? `, and targets are for ${UNITS.MB(SIZE)} or more` : '';
    printFigures(
      `bzip2 on ${name} (${UNITS.bytes(data.length)}${note})`,
      againstOthers(data).map((figure) => (small ? { ...figure, target: undefined } : figure)),
    );
  }
  printFigures('bzip2 on repetitive input, time per byte against prose', againstProse(text));
  const mixed = joined(text.subarray(0, SIZE / 2), binary.subarray(0, SIZE / 2));
  printFigures('bzip2 on ten times the input', tenfold(mixed));
}

function againstOthers(data: Uint8Array): Figure[] {
  const ours = compress(data);
  const theirs = runProgram(['bzip2', '-9'], data).output;
  for (const back of [runProgram(['bzip2', '-d'], ours).output, decompress(theirs)]) {
    if (Buffer.compare(back, data) !== 0) throw new Error('A round trip changed the data.');
  }
  const ms = race(
    {
      write: inProcess(() => compress(data)),
      theyWrite: () => runProgram(['bzip2', '-9'], data).ms,
      read: inProcess(() => decompress(theirs)),
      theyRead: () => runProgram(['bzip2', '-d'], theirs).ms,
      seekBzip: inProcess(() => Bunzip.decode(theirs)),
    },
    ROUNDS,
  );
  return [
    ratio('size against bzip2 -9', [ours.length, theirs.length], 'bytes', 1.005),
    ratio('compression time against bzip2 -9', [ms.write, ms.theyWrite], 'ms', 1.5),
    ratio('decompression time against bzip2 -d', [ms.read, ms.theyRead], 'ms', 1.2),
    ratio('decompression time against seek-bzip', [ms.read, ms.seekBzip], 'ms', 1),
    ...(hasLbzip2 ? againstLbzip2(data, theirs) : []),
  ];
}

/** The fastest peer, on one thread. */
function againstLbzip2(data: Uint8Array, file: Uint8Array): Figure[] {
  const ms = race(
    {
      write: inProcess(() => compress(data)),
      theyWrite: () => runProgram(['lbzip2', '-n1', '-9'], data).ms,
      read: inProcess(() => decompress(file)),
      theyRead: () => runProgram(['lbzip2', '-n1', '-d'], file).ms,
    },
    ROUNDS,
  );
  return [
    ratio('compression time against lbzip2 -n1', [ms.write, ms.theyWrite], 'ms'),
    ratio('decompression time against lbzip2 -n1', [ms.read, ms.theyRead], 'ms'),
  ];
}

function againstProse(text: Uint8Array): Figure[] {
  const random = seededRandom('repetitive');
  const lengths = Array.from({ length: SIZE / 4 }, () => random.int(1, 8));
  const inputs = {
    'one run': new Uint8Array(SIZE),
    'short runs': runs(lengths, random).subarray(0, SIZE),
    'period 2': utf8(periodic(SIZE, 'ab')),
    'period 1,001': utf8(periodic(SIZE, prose(1001, random))),
    'Fibonacci word': utf8(fibonacciWord(SIZE)),
  };
  return timeRatios(inputs, text, 2);
}

/** Our time on each input against our time on `base`, in each direction. */
function timeRatios(inputs: Record<string, Uint8Array>, base: Uint8Array, atMost: number) {
  const jobs: Record<string, Timed> = {};
  for (const [name, data] of Object.entries({ base, ...inputs })) {
    let file: Uint8Array;
    jobs[`${name}, compressing`] = inProcess(() => {
      file = compress(data);
    });
    jobs[`${name}, decompressing`] = inProcess(() => decompress(file));
  }
  const ms = race(jobs, 3);
  return Object.keys(inputs).flatMap((name) =>
    ['compressing', 'decompressing'].map((doing) =>
      ratio(`${name}, ${doing}`, [ms[`${name}, ${doing}`], ms[`base, ${doing}`]], 'ms', atMost),
    ),
  );
}

/** The copies lie further apart than a block is long, so they are no easier than new data. */
function tenfold(once: Uint8Array): Figure[] {
  const tenTimes = joined(...Array(10).fill(once));
  const [large, small] = [tenTimes, once].map(workingMemory);
  return [
    ...timeRatios({ time: tenTimes }, once, 12),
    ...['compressing', 'decompressing'].map((doing, i) =>
      ratio(`memory beyond input and output, ${doing}`, [large[i], small[i]], 'MB', 1.25),
    ),
  ];
}

/** What compressing `data` needs, and what decompressing the result needs. */
function workingMemory(data: Uint8Array): number[] {
  const folder = mkdtempSync(join(tmpdir(), 'bwt-kit-bench-'));
  try {
    const [probe, file] = ['probe.cjs', 'data'].map((name) => join(folder, name));
    // Bundled, since a TypeScript loader's own memory would blur the figure.
    buildSync({ entryPoints: [MEMORY_PROBE], outfile: probe, bundle: true, platform: 'node' });
    writeFileSync(file, data);
    return ['compress', 'decompress'].map((direction) =>
      Number(runProgram([process.execPath, probe, direction, file]).output),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
