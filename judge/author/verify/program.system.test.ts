import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, scratch, writeFiles } from '../../testing/scratch.js';

test('a new program is sound, and its handout passes the reference and knows a mistake', async () => {
  const cwd = scratch();
  await cli(cwd, ['new', 'best', '--kind', 'program']);
  expect((await cli(cwd, ['verify'])).stdout).toMatch(/1 of 1 exercise sound/);
  await cli(cwd, ['handout', 'out']);
  const check = (from) => cli(cwd, ['--course', 'out', 'check', '--from', from]);
  expect((await check('solutions')).stdout).toMatch(/accepted, 100\/100/);
  const mistake = readFileSync(join(cwd, 'fixtures/best/attempts/empty-run.ts'));
  expect((await check(scratch({ 'best.ts': mistake }))).stdout).toMatch(/Why: You allow a run/);

  const attempts = {
    'a.c': { verdict: 'accepted' },
    'b.c': { verdict: 'time-limit' },
    'gone.c': { verdict: 'accepted' },
  };
  writeFiles(join(cwd, 'fixtures/best/attempts'), {
    'attempts.json': JSON.stringify({ version: 1, attempts }),
    'a.c': 'nonsense',
    'b.c': 'int main() {}',
  });
  const { code, stdout } = await cli(cwd, ['verify']);
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /every-run\.ts\s+Nothing says.*not compile.*should get time-limit.*gone\.c.*missing/s,
  );
});
