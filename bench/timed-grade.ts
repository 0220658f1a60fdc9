import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { kitRoot } from '../judge/host/kit.js';

const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(
  "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))",
)}`;

/** Runs `grade`, and gives its wall time and the peak memory of its own process. */
export function timedGrade(words: string[]) {
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    [
      '--import',
      REPORT_PEAK,
      join(kitRoot, 'bin/bwt-kit.js'),
      'grade',
      ...words,
      '--seed',
      'benchmark',
    ],
    { cwd: kitRoot, encoding: 'utf8', maxBuffer: 2 ** 26 },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`Grading failed.\n${stderr}`);
  return { seconds, megabytes: Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024 };
}
