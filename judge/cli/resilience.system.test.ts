import { chmodSync, cpSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { sumsWith } from '../testing/judged.js';
import { descendants, isAlive } from '../testing/processes.js';
import { BIN, cli, scratch, start, writeFiles } from '../testing/scratch.js';
import { SECRETS, SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../testing/toy-course.js';

const CHECK = ['check', '--all', '--format', 'json'];
const WORK = { 'work/sums.ts': UNSIGNED_SUMS, 'work/secrets.ts': SECRETS };

function expectTrueVerdicts({ stdout, stderr, code }) {
  expect(code, stderr).toBe(1);
  expect(JSON.parse(stdout).exercises).toMatchObject([
    { verdict: 'wrong-answer', feedback: { diagnosis: 'You drop the sign.' } },
    { verdict: 'accepted', score: 100 },
  ]);
}

test.each([
  ['os', "the learner's code", SUMS],
  ['process', "the learner's code", SUMS],
  ['os', 'the reference', sumsWith('for (;;);')],
])(
  'a judge that is killed under isolation %s, as %s loops, leaves no orphan and loses no work',
  async (isolation, _, reference) => {
    const endless = sumsWith('for (;;);');
    const spec = TOY_FILES['fixtures/sums/spec.ts'].replace('timeMs: 400', 'timeMs: 600000');
    const cwd = toyCourse({
      'work/sums.ts': endless,
      'solutions/sums.ts': reference,
      'fixtures/sums/spec.ts': spec,
    });
    const { child } = start(process.execPath, [BIN, 'check', 'sums', '--isolation', isolation], {
      cwd,
    });
    const ticks = ({ pid }) => Number(readFileSync(`/proc/${pid}/stat`, 'latin1').split(' ')[13]);
    const family = await vi.waitFor(() => {
      const all = descendants(child.pid);
      expect(Math.max(...all.map(ticks))).toBeGreaterThan(150);
      return all;
    }, 60_000);
    child.kill('SIGKILL');
    await vi.waitFor(() => expect(family.filter(({ pid }) => isAlive(pid))).toEqual([]), 10_000);
    expect(readFileSync(join(cwd, 'work/sums.ts'), 'utf8')).toBe(endless);
    writeFiles(cwd, { 'work/sums.ts': SUMS, 'solutions/sums.ts': SUMS });
    expect((await cli(cwd, ['check', 'sums'])).code).toBe(0);
  },
);

test('two judges at once, on one empty cache and one work/', async () => {
  const [cwd, env] = [toyCourse(WORK), { BWT_KIT_CACHE: scratch() }];
  for (const run of await Promise.all([cli(cwd, CHECK, env), cli(cwd, CHECK, env)]))
    expectTrueVerdicts(run);
});

test('a damaged cache is rebuilt', async () => {
  const [cwd, cache] = [toyCourse(WORK), scratch()];
  const env = { BWT_KIT_CACHE: cache };
  expectTrueVerdicts(await cli(cwd, CHECK, env));
  const entries = readdirSync(cache).map((name) => join(cache, name));
  expect(entries.length).toBeGreaterThan(8);
  const damages = [
    (file) => truncateSync(file, 33),
    (file) =>
      writeFileSync(
        file,
        readFileSync(file).map((byte, i, all) => (i === all.length - 1 ? byte ^ 1 : byte)),
      ),
    (file, i) => cpSync(entries[(i + 1) % entries.length], file),
  ];
  for (const damage of damages) {
    entries.forEach(damage);
    expectTrueVerdicts(await cli(cwd, CHECK, env));
  }
});

test('a read-only cache folder costs only time', async () => {
  const [cwd, cache] = [toyCourse(WORK), scratch()];
  // Root writes whatever a folder's mode is, but not past a read-only mount.
  const mount = ['--dev-bind', '/', '/', '--ro-bind', cache, cache];
  chmodSync(cache, 0o555);
  expectTrueVerdicts(
    await start('bwrap', [...mount, process.execPath, BIN, ...CHECK], {
      cwd,
      env: { BWT_KIT_CACHE: cache },
    }).done,
  );
  expect(readdirSync(cache)).toEqual([]);
});

test('a user with no home folder is judged without a cache', async () => {
  const cwd = toyCourse(WORK);
  const asStranger = ['--dev-bind', '/', '/', '--unshare-user', '--uid', '54321'];
  const homeless = ['env', '-u', 'HOME', '-u', 'BWT_KIT_CACHE', '-u', 'XDG_CACHE_HOME'];
  const check = [process.execPath, BIN, ...CHECK, '--from', 'work'];
  expectTrueVerdicts(await start('bwrap', [...asStranger, ...homeless, ...check], { cwd }).done);
  expectTrueVerdicts(await cli(cwd, CHECK, { HOME: '', BWT_KIT_CACHE: '', XDG_CACHE_HOME: '' }));
  expect(readdirSync(cwd)).not.toContain('.cache');
});

test('a disk that takes no more leaves each file whole or untouched, and the next run recovers', async () => {
  const starter = `${TOY_FILES['exercises/sums/starter.ts']}// ${'long '.repeat(2000)}`;
  const cwd = toyCourse({ 'exercises/sums/starter.ts': starter, 'report.xml': 'earlier' });
  const cramped = (blocks, ...args) =>
    start('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, BIN, ...args], {
      cwd,
    }).done;
  expect((await cramped(4, 'check', 'sums')).code).toBe(2);
  expect(readdirSync(join(cwd, 'work'))).not.toContain('sums.ts');
  expect((await cramped(0, 'check', '--from', 'solutions', '--out', 'report.xml')).code).toBe(2);
  expect(readFileSync(join(cwd, 'report.xml'), 'utf8')).toBe('earlier');

  const handout = join(scratch(), 'handout');
  expect((await cramped(16, 'handout', handout)).code).toBe(2);
  const again = await cli(cwd, ['handout', handout]);
  expect(again.code, again.stderr).toBe(0);
  expect(readdirSync(handout)).not.toContain('replaced');
});

test('where bubblewrap is there but cannot run, the judge falls back, unless told not to', async () => {
  const tools = scratch({
    bwrap: '#!/bin/sh\necho "No permissions to create a namespace" >&2\nexit 1\n',
  });
  chmodSync(join(tools, 'bwrap'), 0o755);
  const cwd = toyCourse(WORK);
  const run = await cli(cwd, CHECK, { PATH: tools });
  expectTrueVerdicts(run);
  expect(JSON.parse(run.stdout).isolation).toBe('process');
  expect(await cli(cwd, [...CHECK, '--isolation', 'os'], { PATH: tools })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No permissions to create a namespace'),
  });
});
