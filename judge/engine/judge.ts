// From a program to its result. The feedback, which never changes that, is in feedback/.

import { MAX_SCORE } from './course/spec.js';
import { PRACTICE_SEED } from './course/test-case.js';
import type { Exercise, Judge } from './environment.js';
import { Interrupted, messageOf, SetupError } from './errors.js';
import type { Program, Unusable } from './program.js';
import type { ExerciseResult, Isolation, Result } from './result.js';
import { RESULT_VERSION } from './result.js';
import type { JudgedGroup } from './verdicts/groups.js';
import { groupResult, judgeAllGroups } from './verdicts/groups.js';

export interface Verdicts {
  /** Without feedback. */
  result: ExerciseResult;
  /** The group to explain: the first required one that failed, or else the first stretch. */
  failed?: JudgedGroup;
}

export async function judgeProgram(
  judge: Judge,
  exercise: Exercise,
  program: Program,
): Promise<Verdicts> {
  const all = await judgeAllGroups(judge, exercise, program);
  const failures = all.filter(({ failure }) => failure);
  const blocking = failures.find(({ group }) => !group.stretch);
  const result: ExerciseResult = {
    id: exercise.id,
    verdict: blocking?.result.verdict ?? 'accepted',
    score: all.reduce((sum, { result }) => sum + result.score, 0),
    maxScore: MAX_SCORE,
    groups: all.map(({ result }) => result),
    file: program.entry,
  };
  if (all.some(({ practice }) => practice && !practice.failure)) result.hiddenOnly = true;
  return { result, failed: blocking ?? failures[0] };
}

/** The result of a file that is missing, or does not compile. */
export function unusableResult(
  { id, groups }: Exercise,
  timeScale: number,
  { verdict, message, location, entry }: Unusable,
): ExerciseResult {
  return {
    id,
    verdict,
    score: 0,
    maxScore: MAX_SCORE,
    groups: groups.map((group) => groupResult(group, timeScale, 'skipped')),
    feedback: { message, location },
    file: entry,
  };
}

export function judgeError(id: string, error: unknown, seed: string): ExerciseResult {
  // The details may quote a hidden case.
  const cause =
    seed === PRACTICE_SEED || error instanceof SetupError
      ? messageOf(error)
      : `To see the cause, the instructor can run \`verify ${id}\` with the same seed.`;
  const message =
    error instanceof Interrupted
      ? `This exercise could not be judged. The fault is in the machine, not in your code. ${error.message}`
      : `This exercise could not be judged. The fault is in the course or the judge, not in your code. ${cause}`;
  return {
    id,
    verdict: 'judge-error',
    score: 0,
    maxScore: MAX_SCORE,
    groups: [],
    feedback: { message },
  };
}

export function resultOf(exercises: ExerciseResult[], isolation: Isolation, seed: string): Result {
  return {
    version: RESULT_VERSION,
    isolation,
    seed: seed === PRACTICE_SEED ? 'practice' : 'secret',
    score: exercises.reduce((sum, { score }) => sum + score, 0),
    maxScore: exercises.reduce((sum, { maxScore }) => sum + maxScore, 0),
    exercises,
  };
}
