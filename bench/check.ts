// `check` as a whole process, from its start to its exit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Result } from '../judge/engine/result.js';
import { kitRoot } from '../judge/host/kit.js';
import { type Figure, median, printFigures } from './figures.js';
import { BIN, ID, MISTAKES, saveMistake, VITEST, withTwoFolders } from './wrong-answer.js';

const WARM_UPS = 2;
const RUNS = 9;

async function timed(cwd: string, args: string[], wantedCode: number, env = {}) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  const progressAt: number[] = [];
  child.stderr.on('data', () => progressAt.push(performance.now() - start));
  const [stdout, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  if (code !== wantedCode) throw new Error(`${args.join(' ')} exited with ${code}:\n${stdout}`);
  return { ms: performance.now() - start, stdout, progressAt };
}

async function againstVitest(
  name: string,
  answer: string,
  ours: string,
  theirs: string,
): Promise<Figure> {
  const times: number[][] = [[], []];
  for (let run = 0; run < WARM_UPS + RUNS; run++) {
    for (const folder of [ours, theirs]) saveMistake(folder, answer, `run ${run}`);
    times[0].push((await timed(ours, [BIN, 'check', ID], 1)).ms);
    times[1].push((await timed(theirs, [VITEST, 'run', '--globals', '--reporter=default'], 1)).ms);
  }
  const [check, vitest] = times.map((each) => median(each.slice(WARM_UPS)));
  return {
    name: `${name}, against vitest run`,
    value: check / vitest,
    target: { atMost: 0.5 },
    detail: `${check.toFixed(0)} ms against ${vitest.toFixed(0)} ms, medians of ${RUNS}`,
  };
}

async function allReferences(cwd: string): Promise<Figure> {
  const args = [BIN, 'check', '--all', '--from', join(kitRoot, 'solutions'), '--format', 'json'];
  await timed(cwd, args, 0);
  const { ms, stdout } = await timed(cwd, args, 0);
  const { exercises }: Result = JSON.parse(stdout);
  const cpuMs = exercises
    .flatMap(({ groups }) => groups)
    .reduce((sum, group) => sum + group.cpuMs, 0);
  return {
    name: "--all on the references, against the solutions' CPU time",
    value: ms / cpuMs,
    target: { atMost: 1.5 },
    detail: `${(ms / 1000).toFixed(1)} s against ${(cpuMs / 1000).toFixed(1)} s`,
  };
}

/** Its target holds only for a run that keeps the user waiting in silence. */
async function withNoCache(cwd: string): Promise<Figure> {
  const run = () => timed(cwd, [BIN, 'check', ID], 1, { BWT_KIT_CACHE: join(cwd, 'cache') });
  const [cold, warm] = [await run(), await run()];
  const moments = [0, ...cold.progressAt, cold.ms];
  const silence = Math.max(...moments.slice(1).map((at, i) => at - moments[i]));
  return {
    name: 'the first, with no cache, against a warm one',
    value: cold.ms / warm.ms,
    target: cold.progressAt.length > 0 ? undefined : { atMost: 3 },
    detail: `${cold.ms.toFixed(0)} ms, with ${cold.progressAt.length} lines of progress at most ${silence.toFixed(0)} ms apart`,
  };
}

export function benchCheck(): Promise<void> {
  return withTwoFolders(async (ours, theirs) => {
    const figures: Figure[] = [];
    for (const [name, answer] of Object.entries(MISTAKES))
      figures.push(await againstVitest(name, answer, ours, theirs));
    printFigures('One check', [...figures, await allReferences(ours), await withNoCache(ours)]);
  });
}
