// What a student does, on a Windows build of Node.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { shellWord, withoutQuotes } from '../host/shells.js';
import { sumsWith } from '../testing/judged.js';
import { writeFiles } from '../testing/scratch.js';
import { openTerminal } from '../testing/terminal.js';
import { SUMS, TOY_FILES, UNSIGNED_SUMS } from '../testing/toy-course.js';
import * as wine from '../testing/wine.js';
import { AWKWARD_WORDS } from '../testing/words.js';

const { folder, kit } = wine;
const SPEC = 'fixtures/sums/spec.ts';
const courseWith = (timeMs) =>
  folder({ ...TOY_FILES, [SPEC]: TOY_FILES[SPEC].replaceAll('timeMs: 400', `timeMs: ${timeMs}`) });
const [roomy, tight] = [courseWith(60_000), courseWith(400)];
const checking = (course) => ['--course', wine.windowsPath(course), 'check', 'sums'];
const working = (code) => folder({ 'work/sums.ts': code });

async function resultOf({ done }) {
  const { stdout, stderr } = await done;
  expect(stdout, stderr).toMatch(/^\{/);
  return JSON.parse(stdout).exercises[0];
}
const judging = (cwd, course = roomy, ...more) =>
  wine.start(cwd, ['node', wine.BIN, ...checking(course), '--format', 'json', ...more]);

describe('check', () => {
  test.each([
    ['accepted', SUMS, {}],
    ['wrong-answer', UNSIGNED_SUMS, { feedback: { diagnosis: 'You drop the sign.' } }],
    ['runtime-error', sumsWith('null.x'), { feedback: { location: { file: 'sums.ts', line: 3 } } }],
    ['compile-error', sumsWith('}}'), { feedback: { location: { file: 'sums.ts', line: 3 } } }],
    [
      'memory-limit',
      sumsWith('', 'const all = new Uint8Array(7e8).fill(1); for (;;) all[0]++;'),
      {},
    ],
  ])('gives %s', async (verdict, code, more) => {
    expect(await resultOf(judging(working(code)))).toMatchObject({ verdict, ...more });
  });

  test('gives time-limit, and tells waiting from looping', async () => {
    const messages = [];
    for (const top of ['for (;;);', 'await new Promise(() => setInterval(() => {}, 200));']) {
      const { verdict, feedback } = await resultOf(judging(working(sumsWith('', top)), tight));
      expect(verdict).toBe('time-limit');
      messages.push(feedback.message);
    }
    expect(messages.map((message) => /wait/.test(message))).toEqual([false, true]);
  });

  test('gives missing, and judge-error', async () => {
    expect((await resultOf(judging(folder(), roomy, '--from', '.'))).verdict).toBe('missing');
    const broken = folder({ ...TOY_FILES, 'solutions/sums.ts': sumsWith('null.x') });
    expect(await resultOf(judging(working(SUMS), broken))).toMatchObject({
      verdict: 'judge-error',
      feedback: { message: expect.stringContaining('solutions/sums.ts:3') },
    });
  });

  test('says so when progress.json is open elsewhere, and loses nothing of it', async () => {
    const stored = '{"version":1,"exercises":{"secrets":{"hints":2}}}';
    const cwd = folder({ 'work/SUMS.TS': SUMS, 'work/.bwt-kit/progress.json': stored });
    const file = join(cwd, 'work/.bwt-kit/progress.json');
    const close = await wine.holdOpen(file);
    expect(await kit(cwd, ...checking(roomy))).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('sums: accepted'),
      stderr: expect.stringMatching(/not stored.*progress\.json is open in another program/),
    });
    await close();
    await kit(cwd, ...checking(roomy));
    expect(JSON.parse(readFileSync(file, 'utf8')).exercises).toMatchObject({
      secrets: { hints: 2 },
      sums: { solved: true },
    });
  });
});

describe('processes', () => {
  const BALLAST = 'const ballast = new Uint8Array(2e8).fill(1);';
  /** Ends the sandboxes as Task Manager does. Only from within is their id on Windows known. */
  const KILLER = `const all = [];
    require('diagnostics_channel').subscribe('child_process', (made) => all.push(made.process));
    const timer = setInterval(() => {
      if (!require('fs').existsSync('now')) return;
      clearInterval(timer);
      for (const { spawnargs, pid, killed, exitCode } of all)
        if (spawnargs.includes('bwt-kit-pulse') && !killed && exitCode === null && process.kill(pid))
          console.error('killed');
    }, 20).unref();`;
  const sandboxAtWork = (cwd) =>
    vi.waitUntil(
      () => wine.processesIn(cwd).find(({ isSandbox, memoryMb }) => isSandbox && memoryMb > 180),
      { timeout: 150_000, interval: 50 },
    );

  test('a sandbox that is killed costs no mark', async () => {
    const nap = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150); ballast[0]++';
    const cwd = folder({ 'work/sums.ts': sumsWith(nap, BALLAST), 'killer.cjs': KILLER });
    const args = ['-r', './killer.cjs', wine.BIN, ...checking(roomy), '--format', 'json'];
    const judge = wine.start(cwd, ['node', ...args]);
    await sandboxAtWork(cwd);
    writeFiles(cwd, { now: '' });
    expect((await resultOf(judge)).verdict).toBe('accepted');
    expect(judge.read('stderr')).toContain('killed');
  });

  test('a judge that is killed leaves none behind', async () => {
    const cwd = working(sumsWith('for (;;) ballast[0]++', BALLAST));
    const { child } = judging(cwd);
    await sandboxAtWork(cwd);
    child.kill('SIGKILL');
    await vi.waitFor(() => expect(wine.processesIn(cwd)).toEqual([]), 30_000);
  });
});

test('watch judges every save, and answers keys', async () => {
  const cwd = folder();
  const args = ['node', wine.BIN, '--course', wine.windowsPath(roomy)];
  const terminal = openTerminal('wine', args, { cwd, env: wine.ENV });
  onTestFinished(() => terminal.close());
  await terminal.shows('not written yet');
  writeFiles(cwd, { 'work/sums.ts': SUMS });
  await terminal.shows('sums: accepted');
  terminal.type('h');
  await terminal.shows('Hint 1 of 3');
  terminal.type('q');
  expect(await terminal.exited).toBe(0);
});

test('cmd hands over every word as it was meant', async () => {
  const cwd = folder({ 'echo.cjs': 'console.log(JSON.stringify(process.argv.slice(2)))' });
  const typed = AWKWARD_WORDS.map((word) => shellWord(word, 'cmd')).join(' ');
  const { stdout, stderr } = await wine.typeInCmd(cwd, `node echo.cjs ${typed}`);
  expect(JSON.parse(stdout || '[]').map(withoutQuotes), stderr).toEqual(AWKWARD_WORDS);
});
