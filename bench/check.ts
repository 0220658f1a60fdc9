// `check` as a whole process, from its start to its exit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Result } from '../judge/engine/result.js';
import { kitRoot } from '../judge/host/kit.js';
import { type Figure, median, printFigures } from './figures.js';
import { BIN, ID, MISTAKES, saveMistake, VITEST, withTwoFolders } from './wrong-answer.js';

const WARM_UPS = 2;
const RUNS = 9;
const TARGETS = { 'wrong in the first group': 0.35, 'wrong in the second group': 0.45 };

async function timed(cwd: string, args: string[], wantedCode: number, env = {}) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  const progressAt: number[] = [];
  child.stderr.on('data', () => progressAt.push(performance.now() - start));
  let [stdout, firstMs] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    firstMs ||= performance.now() - start;
    stdout += chunk;
  });
  const [code] = await once(child, 'close');
  if (code !== wantedCode) throw new Error(`${args.join(' ')} exited with ${code}:\n${stdout}`);
  return { ms: performance.now() - start, firstMs, stdout, progressAt };
}

async function againstVitest(
  name: keyof typeof TARGETS,
  ours: string,
  theirs: string,
): Promise<Figure[]> {
  const times: number[][] = [[], [], []];
  for (let run = 0; run < WARM_UPS + RUNS; run++) {
    for (const folder of [ours, theirs]) saveMistake(folder, MISTAKES[name], `run ${run}`);
    const { firstMs, ms } = await timed(ours, [BIN, 'check', ID], 1);
    times[0].push(firstMs);
    times[1].push(ms);
    times[2].push((await timed(theirs, [VITEST, 'run', '--globals', '--reporter=default'], 1)).ms);
  }
  const [verdict, exit, vitest] = times.map((each) => median(each.slice(WARM_UPS)));
  return Object.entries({ 'to the verdict': verdict, 'to the end': exit }).map(([until, ms]) => ({
    name: `${name}, ${until}, against vitest run`,
    value: ms / vitest,
    target: { atMost: TARGETS[name] },
    detail: `${ms.toFixed(0)} ms against ${vitest.toFixed(0)} ms, medians of ${RUNS}`,
  }));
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

async function withNoCache(cwd: string): Promise<Figure> {
  const run = () => timed(cwd, [BIN, 'check', ID], 1, { BWT_KIT_CACHE: join(cwd, 'cache') });
  const [cold, warm] = [await run(), await run()];
  const moments = [0, ...cold.progressAt, cold.ms];
  const silence = Math.max(...moments.slice(1).map((at, i) => at - moments[i]));
  return {
    name: 'the first, with no cache, against a warm one',
    value: cold.ms / warm.ms,
    target: { atMost: 3 },
    detail: `${cold.ms.toFixed(0)} ms, with ${cold.progressAt.length} lines of progress at most ${silence.toFixed(0)} ms apart`,
  };
}

export function benchCheck(): Promise<void> {
  return withTwoFolders(async (ours, theirs) => {
    const figures: Figure[] = [];
    for (const name of Object.keys(TARGETS) as (keyof typeof TARGETS)[])
      figures.push(...(await againstVitest(name, ours, theirs)));
    printFigures('One check', [...figures, await allReferences(ours), await withNoCache(ours)]);
  });
}
