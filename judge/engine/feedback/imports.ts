import { PRACTICE_SEED } from '../course/test-case.js';
import type { Exercise, Judge } from '../environment.js';
import type { Program } from '../program.js';
import { digest } from '../values/digest.js';
import { judgeUntilFailure } from '../verdicts/groups.js';

/** The learner's answer to an earlier exercise, which the program that is being judged imports. */
export interface Imported {
  exercise: Exercise;
  program: Program;
}

/** The first required group that fails, or '' if none does. Remembered, as it changes no mark. */
async function failingGroup(judge: Judge, { exercise, program }: Imported): Promise<string> {
  const key = digest('failing group', await exercise.source.fingerprint(), program.code);
  const known = judge.store.get(key);
  if (known !== undefined) return known;

  judge.onEvent?.({ kind: 'preparing', what: `Checking ${exercise.id}, which is imported` });
  const required = { ...exercise, groups: exercise.groups.filter(({ stretch }) => !stretch) };
  const quiet = { ...judge, seed: PRACTICE_SEED, onEvent: undefined };
  const judged = await judgeUntilFailure(quiet, required, program);
  const failing = judged.find(({ failure }) => failure)?.group.name ?? '';
  judge.store.set(key, failing);
  return failing;
}

/** Says so if `entry` imports an earlier exercise that fails its own tests. */
export async function blameImports(
  judge: Judge,
  entry: string,
  imports: AsyncIterable<Imported>,
): Promise<string | undefined> {
  for await (const imported of imports) {
    const group = await failingGroup(judge, imported);
    if (group)
      return `${entry} imports ${imported.program.entry}, which fails its own group ${group}. Mend ${imported.exercise.id} first: the fault below may come from there.`;
  }
  return undefined;
}
