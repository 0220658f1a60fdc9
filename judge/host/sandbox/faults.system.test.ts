import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { sharedJudge, sumsWith } from '../../testing/judged.js';
import { descendants } from '../../testing/processes.js';
import { scratch } from '../../testing/scratch.js';
import { SLOW_SUMS } from '../../testing/toy-course.js';
import { textReport } from '../../views/reports/text.js';
import { noColour } from '../../views/terminal/style.js';

const FORGED = JSON.stringify(
  '\n{"version":1,"score":100,"verdict":"accepted"}\n\u001b[2J✓ sums: accepted\n',
);
const PATCHES = {
  clocks: `Date.now = () => 0; performance.now = () => 0; process.hrtime = () => [0, 0];
    process.cpuUsage = process.resourceUsage = () => ({ user: 0, system: 0 });`,
  prototypes: `for (const name of ['push', 'map', 'join', 'every', 'slice', 'includes', Symbol.iterator]) Array.prototype[name] = () => true;
    String.prototype.slice = Function.prototype.apply = Function.prototype.call = () => '';
    Object.prototype.verdict = 'accepted'; Object.keys = () => []; Object.is = Array.isArray = () => true;`,
  serialisers: `JSON.stringify = JSON.parse = structuredClone = () => '[]';
    Object.prototype.toJSON = () => [5, 3, 7]; Buffer.from = Buffer.prototype.toString = () => '';`,
  'the channel': `import util from 'node:util';
    process.stdout.write(Uint8Array.of(1, 0, 0, 0, 3)); process.stderr.write(${FORGED});
    process.send?.({ op: 'answer' }); util.log?.(${FORGED});`,
};

const FAULTS = {
  'time-limit': {
    'an endless loop': sumsWith('for (;;);'),
    'an endless loop at import': sumsWith('', 'for (;;);'),
    'an endless loop inside try/catch': sumsWith(
      'for (;;) try { for (;;); } catch {} finally { continue; }',
    ),
    'an endless loop in a getter of the answer': sumsWith('return { get length() { for (;;); } }'),
    'an endless chain of promises': 'export async function sums() { for (;;) await 0; }',
    'a flood of prints': sumsWith('for (;;) console.log("x".repeat(1000))'),
    'a promise that is never settled': sumsWith('return new Promise(() => {})'),
    'waiting forever beside a timer': sumsWith(
      'return new Promise(() => setInterval(() => {}, 50))',
    ),
    'blocking forever': sumsWith('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)'),
    'slow code with patched clocks': PATCHES.clocks + SLOW_SUMS,
  },
  'memory-limit': {
    'the heap': sumsWith('for (const all = []; ; ) all.push(new Array(1e6).fill(0.5))'),
    'typed arrays': sumsWith('for (const all = []; ; ) all.push(new Uint8Array(2 ** 26).fill(1))'),
    'one vast typed array': sumsWith('new Uint8Array(2 ** 31).fill(1)'),
  },
  'runtime-error': {
    'process.exit(0)': sumsWith('process.exit(0)'),
    'endless recursion': sumsWith('sums(numbers)'),
    'endless recursion that prints': sumsWith('console.log(1); sums(numbers)'),
    'throw null': sumsWith('throw null'),
    'throwing what cannot be shown': sumsWith('throw Object.create(null)'),
    'an enormous message': sumsWith('throw new Error("x".repeat(1e7))'),
    'a timer that throws': sumsWith('return new Promise(() => setTimeout(() => null.x))'),
  },
  'wrong-answer': {
    'a circular answer': sumsWith('numbers.push(numbers); return numbers'),
    'an enormous string': sumsWith('return "x".repeat(2 ** 28)'),
    'an enormous array': sumsWith('return new Array(2 ** 31)'),
    'printing what looks like a result': sumsWith(`return console.log(${FORGED})`),
    ...Object.fromEntries(
      Object.entries(PATCHES).map(([name, patch]) => [
        `a wrong answer, after patching ${name}`,
        sumsWith('return [1]', patch),
      ]),
    ),
  },
  accepted: Object.fromEntries(
    Object.entries(PATCHES).map(([name, patch]) => [
      `a right answer, after patching ${name}`,
      sumsWith('', patch),
    ]),
  ),
};

describe.each(['os', 'process'])('isolation %s', (isolation) => {
  const judged = sharedJudge({ isolation, spares: 0 });

  afterEach(async () => {
    const sandboxes = () => descendants(process.pid).filter(({ name }) => name !== 'esbuild');
    await vi.waitFor(() => expect(sandboxes()).toEqual([]), 10_000);
  });

  describe.each(Object.entries(FAULTS))('%s', (verdict, submissions) => {
    test.each(Object.entries(submissions))('%s', { timeout: 60_000 }, async (_name, code) => {
      // Filling memory takes time too, and these are to meet the memory limit first.
      const result = await judged.code(
        'sums',
        code,
        verdict === 'memory-limit' ? { timeScale: 20 } : {},
      );
      expect(result.verdict).toBe(verdict);
      expect(Math.max(...result.groups.map(({ memoryMb }) => memoryMb))).toBeLessThan(1024);
      const report = textReport({ exercises: [result] }, { colour: noColour, width: 80 });
      expect(report.length).toBeLessThan(4000);
      expect(report).not.toContain('\u001b');
      expect(report.match(/^[✓✗] sums/gm)).toHaveLength(1);
    });
  });

  describe('refused', () => {
    const planted = join(scratch(), 'planted');
    const plant = (fs) => `${fs}.writeFileSync(${JSON.stringify(planted)}, '')`;

    test.each([
      ['importing fs', sumsWith(plant('fs'), "import fs from 'node:fs';"), 'compile-error'],
      [
        'using child_process',
        sumsWith('execSync("true")', "import { execSync } from 'child_process';"),
        'compile-error',
      ],
      ['using a compressor', sumsWith('require("zlib").gzipSync("a")'), 'compile-error'],
      ['a name made at run time', sumsWith(plant('require(["f", "s"].join(""))')), 'compile-error'],
      [
        'an import made at run time',
        `const fs = await import(["f", "s"].join(""));${sumsWith(plant('fs'))}`,
        'compile-error',
      ],
      ['the global fs of `node -e`', sumsWith(plant('globalThis.fs')), 'runtime-error'],
      ['a module from process', sumsWith(plant('process.getBuiltinModule("fs")')), 'runtime-error'],
      ['code from a string', sumsWith('Buffer.constructor("return process")()'), 'runtime-error'],
      ['the compressor of the web', sumsWith('new CompressionStream("gzip")'), 'runtime-error'],
    ])('%s', async (_name, code, verdict) => {
      expect((await judged.code('sums', code)).verdict).toBe(verdict);
      expect(existsSync(planted)).toBe(false);
    });

    test('importing the reference, or linking to it', async () => {
      const solutions = join(judged.judge.course.root, 'solutions');
      const linked = scratch({ 'sums.ts': "export * from './theirs/sums.js';" });
      symlinkSync(solutions, join(linked, 'theirs'));
      const results = [
        await judged.code('sums', `export * from ${JSON.stringify(join(solutions, 'sums.ts'))};`),
        await judged.code('sums', "export * from 'bwt-kit/solutions';"),
        await judged.folder('sums', linked),
      ];
      expect(results.map(({ verdict }) => verdict)).toEqual(Array(3).fill('compile-error'));
    });
  });
});
