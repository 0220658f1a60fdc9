// What a mark came from, and whether judging again could give another.
import { scryptSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PRACTICE_SEED } from '../engine/course/test-case.js';
import type { ExerciseResult, Isolation } from '../engine/result.js';
import { digest } from '../host/cache.js';
import { readTree } from '../host/files/tree.js';
import { kitRoot } from '../host/kit.js';
import type { CourseJudge } from '../host/open-judge.js';

/** What is needed to get a mark again. The first four are fingerprints. */
export interface Provenance {
  submission: string;
  exercise: string;
  seed: string;
  judge?: string;
  kit: string;
  node: string;
  isolation: Isolation;
  timeScale: number;
}

/** The part that all marks of one run share. */
export type Setting = Omit<Provenance, 'submission' | 'exercise'>;

export const fingerprint = (...parts: string[]) => digest(...parts).slice(0, 16);

/** Students see this, so it is slow to compute: a quick hash would let them try seeds by the billion. */
const seedFingerprint = (seed: string) =>
  seed === PRACTICE_SEED ? seed : scryptSync(seed, 'bwt-kit seed', 8).toString('hex');

/** Of the code itself, since a clone changes from one pull to the next and keeps its version. */
function judgeFingerprint(): string {
  const files = ['judge/engine', 'judge/host'].flatMap((folder) => [...readTree(kitRoot, folder)]);
  const code = files.filter(([name]) => !name.endsWith('.test.ts'));
  return fingerprint(...code.map(([, bytes]) => bytes.toString().replaceAll('\r\n', '\n')));
}

export function settingOf({ seed, sandbox, timeScale }: CourseJudge): Setting {
  return {
    seed: seedFingerprint(seed),
    judge: judgeFingerprint(),
    kit: JSON.parse(readFileSync(join(kitRoot, 'package.json'), 'utf8')).version,
    node: process.version,
    isolation: sandbox.isolation,
    timeScale,
  };
}

/** Whether some group failed on time, or took over half of its limit then or now. */
function isNearLimit({ groups }: ExerciseResult, limitRatio: number): boolean {
  return groups.some(
    ({ verdict, cpuMs, timeLimitMs }) =>
      verdict === 'time-limit' || 2 * cpuMs > timeLimitMs * Math.min(1, limitRatio),
  );
}

export function stillHolds(
  mark: ExerciseResult & { provenance?: Provenance },
  now: Provenance,
): boolean {
  const then = mark.provenance;
  if (!then || mark.verdict === 'judge-error') return false;
  const isSame = (key: keyof Provenance) => then[key] === now[key];
  return (
    (['submission', 'exercise', 'seed', 'judge', 'kit'] as const).every(isSame) &&
    (then.isolation === 'os' || now.isolation === 'process') &&
    ((isSame('timeScale') && isSame('node')) || !isNearLimit(mark, now.timeScale / then.timeScale))
  );
}
