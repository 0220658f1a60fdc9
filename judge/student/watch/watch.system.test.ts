// The learner's loop, through a real pseudo-terminal.
import { execFileSync } from 'node:child_process';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { BIN, scratch, writeFiles } from '../../testing/scratch.js';
import { KEY, openTerminal } from '../../testing/terminal.js';
import { SECRETS, SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';

const KEYS = 's statement   h hint   l list   n next   r run again   x reset   q quit';
const UNWRITTEN = 'is not written yet';
const PASSED = 'sums: accepted, 100/100';
const DIAGNOSED = 'Why: You drop the sign.';
/** Passes the first group, and stays in the second for longer than any test waits. */
const STUCK = SUMS.replace('let total', 'while (numbers.length > 100);\n  let total');

const course = toyCourse({
  'fixtures/sums/spec.ts': TOY_FILES['fixtures/sums/spec.ts'].replace(
    '160000 }, timeMs: 400',
    '160000 }, timeMs: 400000',
  ),
  'exercises/sums/README.md': `# About sums\n\n${Array.from({ length: 40 }, (_, i) => `Step ${i}.`).join('\n\n')}`,
});

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((terminal) => terminal.close())));

function open(program, args, files, options) {
  const home = scratch(files);
  const terminal = openTerminal(program, args, { cwd: home, ...options });
  opened.push(terminal);
  const save = (changes) => writeFiles(join(home, 'work'), changes);
  return { ...terminal, save, path: (file) => join(home, 'work', file) };
}

const watch = (files = {}, options = {}) =>
  open(process.execPath, [BIN, '--course', course], files, options);

function processes() {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' });
  const rows = table.split('\n').map((line) => line.trim().split(/\s+/));
  return rows.filter(([, , state]) => state && !state.startsWith('Z'));
}

function descendants(pid, all = processes()) {
  const children = all.filter(([, parent]) => parent === `${pid}`).map(([child]) => child);
  return children.flatMap((child) => [child, ...descendants(child, all)]);
}

const stillRunning = (pids) => processes().filter(([pid]) => pids.includes(pid));
const eventually = (look) => expect.poll(look, { timeout: 30_000 });

describe('a save', () => {
  test('is judged, from the starter through a mistake to the end of the course', async () => {
    const { shows, save, type, exited, screen } = watch();
    const first = await shows(UNWRITTEN);
    expect(first).toMatch(/^About sums +\[-{20}\] 0 of 2 passed\nEdit work\/sums\.ts\./);
    expect(first).toContain(KEYS);
    save({ 'sums.ts': UNSIGNED_SUMS });
    expect(await shows(DIAGNOSED)).toContain('call      sums([-2])');
    save({ 'sums.ts': SUMS });
    expect(await shows(PASSED)).toMatch(/\[#{10}-{10}\] 1 of 2 passed[\s\S]*Press n/);
    type('n');
    await shows('hide is not written yet');
    save({ 'secrets.ts': SECRETS });
    await shows('You have passed every exercise');
    type('n');
    await shows('Every other exercise has passed');
    type('q');
    expect(await exited).toBe(0);
    expect(screen({ unwrap: true })).toMatch(/To go on from here: .* watch secrets$/);
  });

  test('is noticed when it is by rename, time after time', async () => {
    const { shows, save, path } = watch();
    await shows(UNWRITTEN);
    save({ '.sums.tmp': UNSIGNED_SUMS });
    renameSync(path('.sums.tmp'), path('sums.ts'));
    await shows(DIAGNOSED);
    renameSync(path('sums.ts'), path('sums.ts~'));
    await shows('sums: missing');
    save({ 'sums.ts': SUMS });
    await shows(PASSED);
  });

  test('of an imported file is noticed, even in a folder that was not there', async () => {
    const { shows, save } = watch({ 'work/sums.ts': "export * from './lib/deep/sums.js';" });
    await shows('There is no file for "./lib/deep/sums.js"');
    save({ 'lib/deep/sums.ts': UNSIGNED_SUMS });
    await shows(DIAGNOSED);
    save({ 'lib/deep/sums.ts': SUMS });
    await shows(PASSED);
  });

  test('of another exercise says which one is open', async () => {
    const { shows, save } = watch();
    await shows(UNWRITTEN);
    save({ 'secrets.ts': SECRETS });
    await shows('You saved secrets, but sums is open');
  });

  test.each([
    ['sends no events', 'Object.assign(new (require("events"))(), { close() {} })'],
    ['refuses to be watched', '{ throw Object.assign(new Error("full"), { code: "ENOSPC" }); }'],
  ])('is noticed on a file system that %s', async (_, watcher) => {
    const preload = join(
      scratch({ 'fs.cjs': `require('fs').watch = () => ${watcher};` }),
      'fs.cjs',
    );
    const { shows, save } = watch({}, { env: { NODE_OPTIONS: `--require ${preload}` } });
    await shows(UNWRITTEN);
    save({ 'sums.ts': UNSIGNED_SUMS });
    await shows(DIAGNOSED);
  });

  test('during a run, whose groups are shown as they come, cancels it', async () => {
    const { shows, save, written } = watch({ 'work/sums.ts': STUCK });
    await shows(/judging\n +✓ small +40\/40.*\n +… large/);
    save({ 'sums.ts': UNSIGNED_SUMS });
    await shows(DIAGNOSED);
    expect(written()).not.toMatch(/time limit|judge error/);
  });

  test('that is the last of a burst has the last word', async () => {
    const { shows, save, path } = watch();
    await shows(UNWRITTEN);
    for (let i = 0; i < 20; i++) {
      save({ 'sums.ts': `${i % 2 ? STUCK : SUMS}// ${i}` });
      await new Promise((resolve) => setTimeout(resolve, 3 * i));
    }
    save({ 'sums.ts': UNSIGNED_SUMS });
    await shows(DIAGNOSED);
    expect(readFileSync(path('.bwt-kit/progress.json'), 'utf8')).toContain('wrong-answer');
  });
});

describe('the keys', () => {
  test('show and scroll the statement, and give hints', async () => {
    const { shows, type } = watch();
    await shows(UNWRITTEN);
    for (const [key, wanted] of [
      ['s', /Step 0\.[\s\S]*↓ 64 more lines/],
      [KEY.down, '↓ 63 more lines'],
      [' ', '↓ 46 more lines'],
      [KEY.up, '↓ 47 more lines'],
      [KEY.end, 'Step 39.'],
      [KEY.pageUp, '↓ 17 more lines'],
      [KEY.home, 'Step 0.'],
      [KEY.enter, UNWRITTEN],
      ['s', 'q back'],
      ['q', UNWRITTEN],
      ['h', /First\.\s+Hint 1 of 3/],
      ['h', /Second\.[\s\S]*First\.\s+Hint 2 of 3/],
      ['H', 'Hint 3 of 3. That was the last.'],
      [KEY.escape, UNWRITTEN],
    ]) {
      type(key);
      await shows(wanted);
    }
  });

  test('open an exercise from the list', async () => {
    const { shows, type } = watch();
    await shows(UNWRITTEN);
    type('l');
    await shows(/→ +sums/);
    type(KEY.down + KEY.down);
    await shows(/→ +secrets/);
    type(KEY.enter);
    expect(await shows('hide is not written yet')).toContain('Edit work/secrets.ts');
  });

  test('run again', async () => {
    const { shows, type } = watch({
      'work/sums.ts': `console.log('at', Date.now());${UNSIGNED_SUMS}`,
    });
    const [, before] = /at (\d+)/.exec(await shows(DIAGNOSED));
    type('r');
    const [, after] = /at (\d+)/.exec(await shows(new RegExp(`at (?!${before})\\d`)));
    expect(Number(after)).toBeGreaterThan(Number(before));
  });

  test('reset only after a yes, and keep a backup', async () => {
    const { shows, type, path } = watch({ 'work/sums.ts': UNSIGNED_SUMS });
    await shows(DIAGNOSED);
    type('x');
    await shows('(y/n)');
    type('n');
    await shows(KEYS);
    expect(readFileSync(path('sums.ts'), 'utf8')).toBe(UNSIGNED_SUMS);
    type('xy');
    expect(await shows(UNWRITTEN)).toContain('work/.bwt-kit/backups/sums.1.ts');
    expect(readFileSync(path('.bwt-kit/backups/sums.1.ts'), 'utf8')).toBe(UNSIGNED_SUMS);
  });

  test('bring back a work folder that was deleted', async () => {
    const { shows, type, path, save } = watch();
    await shows(UNWRITTEN);
    rmSync(path(''), { recursive: true });
    await shows('Press x for a fresh starter');
    type('xy');
    await shows(UNWRITTEN);
    save({ 'sums.ts': SUMS });
    await shows(PASSED);
  });
});

describe('leaving', () => {
  function inShell(files) {
    const shell = open('bash', ['--norc', '--noediting'], files, { env: { PS1: 'shell> ' } });
    shell.type(`'${process.execPath}' '${BIN}' --course '${course}'\r`);
    return shell;
  }

  test('by Ctrl-C in a run gives the terminal back as it was', async () => {
    const script = `stty -g; "$@"; echo "exit $?"; stty -g; read line`;
    const args = ['-c', script, 'sh', process.execPath, BIN, '--course', course];
    // Unlike an interactive shell, this one mends nothing itself.
    const terminal = open('sh', args, { 'work/sums.ts': STUCK }, { columns: 200 });
    await terminal.shows('… large');
    expect(terminal.onAlternateScreen()).toBe(true);
    terminal.type(KEY.ctrlC);
    const lines = (await terminal.shows(/exit 0\n.+/)).split('\n');
    expect(lines.at(-1)).toBe(lines[0]);
    expect(terminal.onAlternateScreen()).toBe(false);
    expect(
      terminal
        .written()
        .match(/\[\?25[hl]/g)
        .at(-1),
    ).toBe('[?25h');
  });

  test('by Ctrl-Z lasts until fg', async () => {
    const { shows, type, onAlternateScreen, save } = inShell();
    await shows(UNWRITTEN);
    type(KEY.ctrlZ);
    await shows('Stopped');
    expect(onAlternateScreen()).toBe(false);
    save({ 'sums.ts': UNSIGNED_SUMS });
    type('fg\r');
    await shows(DIAGNOSED);
    type('q');
    await shows('To go on from here');
  });

  test.each(['q', 'SIGTERM', 'SIGHUP', 'SIGKILL'])('by %s leaves no process', async (way) => {
    const { shows, type, close, pid, exited, save } = watch();
    await shows(UNWRITTEN);
    save({ 'sums.ts': STUCK });
    await shows('… large');
    await eventually(() => descendants(pid).length).toBeGreaterThan(1);
    const started = descendants(pid);
    if (way === 'q') type('q');
    else close(way);
    await exited;
    await eventually(() => stillRunning(started)).toEqual([]);
  });
});

describe('the screen', () => {
  const stylesIn = (written) =>
    new Set([...written.matchAll(/\[([\d;]*)m/g)].map(([, codes]) => Number(codes)));

  async function tour(options) {
    const terminal = watch({ 'work/sums.ts': UNSIGNED_SUMS }, options);
    const screens = [];
    for (const [key, wanted] of [
      ['', DIAGNOSED],
      ['s', 'Step 0.'],
      ['h', 'Hint 1'],
      ['l', 'Choose'],
    ]) {
      terminal.type(key);
      screens.push([await terminal.shows(wanted), terminal.screen({ unwrap: true })]);
    }
    return { screens, styles: stylesIn(terminal.written()) };
  }

  test('fits 80 columns, in colours that read on a light theme', async () => {
    const { screens, styles } = await tour();
    for (const [screen, unwrapped] of screens) expect(unwrapped).toBe(screen);
    // Bold, italic, red, green, blue and magenta, and their ends: no grey, yellow or background.
    const readable = [1, 22, 3, 23, 31, 32, 34, 35, 39];
    expect([...styles].filter((code) => !readable.includes(code))).toEqual([]);
    expect(styles).toContain(31);
  });

  test('has no colour under NO_COLOR', async () => {
    expect((await tour({ env: { NO_COLOR: '1' } })).styles.size).toBe(0);
  });

  test('keeps the verdict and the keys in a short window, and follows a resize', async () => {
    const { shows, type, resize } = watch({ 'work/sums.ts': UNSIGNED_SUMS }, { rows: 6 });
    const short = await shows(/sums: wrong answer[\s\S]*more lines/);
    expect(short).toContain(KEYS);
    type(KEY.end);
    await shows(DIAGNOSED);
    resize(40, 30);
    await shows(/^About sums.*0 of 2 passed\n[\s\S]*Why: [\s\S]*n next\nr run again/);
  });

  test('lets a long call be copied in one piece, and no print act on it', async () => {
    const code = `export function sums(numbers) {
      console.log('\\x1b[?1049l');
      let total = 0;
      return numbers.map((n) => (total += n) + (numbers.length === 20 ? 1 : 0));
    }`;
    const { shows, screen, onAlternateScreen } = watch(
      { 'work/sums.ts': code },
      { columns: 50, rows: 40 },
    );
    await shows('\\u001b[?1049l');
    expect(screen({ unwrap: true })).toMatch(/call {6}sums\(\[(-?\d+, ){19}-?\d+\]\)\n/);
    expect(onAlternateScreen()).toBe(true);
  });
});

test('a pass is shown and stored before the failure of a stretch is explained', async () => {
  // Learning this mistake lasts longer than the test does.
  const slowToLearn = toyCourse({
    'fixtures/secrets/spec.ts': TOY_FILES['fixtures/secrets/spec.ts'].replace(
      'stretch: true,',
      'stretch: true, timeMs: 400000,',
    ),
    'fixtures/secrets/attempts/waits.ts': `export const attempt = { verdict: 'time-limit', group: 'find', diagnosis: 'It waits.' };
${SECRETS.replace('if (!text', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);\nif (!text')}`,
  });
  const files = { 'work/secrets.ts': SECRETS.replace('text.indexOf(symbol)', '0') };
  const { shows, type, path } = open(
    process.execPath,
    [BIN, '--course', slowToLearn, 'watch', 'secrets'],
    files,
  );
  expect(await shows('Learning the usual mistakes')).toContain('secrets: accepted, 70/100');
  type('n');
  expect(await shows('sums is not written yet')).toContain('1 of 2 passed');
  const { exercises } = JSON.parse(readFileSync(path('.bwt-kit/progress.json'), 'utf8'));
  expect(exercises.secrets).toMatchObject({ solved: true, judged: { score: 70 } });
});
