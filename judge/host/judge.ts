// The pipeline, end to end: a submission is bundled, graded on the cases, and given feedback.
import { PRACTICE_SEED } from '../engine/course/test-case.js';
import { type Exercise, loadExercise, MAX_SCORE } from '../engine/course/exercise.js';
import { messageOf } from '../engine/errors.js';
import { feedbackFor } from '../engine/feedback/feedback.js';
import { blameImports } from '../engine/feedback/imports.js';
import { gradeAll, groupResult } from '../engine/verdicts/groups.js';
import type { Judge } from './open-judge.js';
import { type ExerciseResult, RESULT_VERSION, type Result } from '../engine/result.js';
import { bundleExercise, type Program, type Sources, type Unusable } from './submission/bundle.js';

export interface Judged {
  result: ExerciseResult;
  /** The learner's files, as they were read. */
  sources: Sources;
}

export interface JudgingOptions {
  /** Use this one, and the cases that it has kept, instead of loading the exercise again. */
  exercise?: Exercise;
  /** Judge this, instead of reading the files again. */
  program?: Program | Unusable | Promise<Program | Unusable>;
  /** False leaves out the feedback, and the runs that it takes. */
  feedback?: boolean;
  /** A folder for a failing call that is too large to show. */
  saveIn?: string;
}

export function unusable(
  judge: Judge,
  exercise: Exercise,
  { verdict, message, location, entry }: Unusable,
): ExerciseResult {
  const groups = exercise.groups.map((group) => groupResult(judge, group, 'skipped'));
  return {
    id: exercise.id,
    verdict,
    score: 0,
    maxScore: MAX_SCORE,
    groups,
    feedback: { message, location },
    file: entry,
  };
}

async function graded(
  judge: Judge,
  exercise: Exercise,
  folder: string,
  program: Program,
  options: JudgingOptions,
): Promise<ExerciseResult> {
  const all = await gradeAll(judge, exercise, program);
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
  const { group, failure } = blocking ?? failures[0] ?? {};
  if (!failure || options.feedback === false) return result;
  const feedback = await feedbackFor({ judge, exercise, group, program }, failure, options.saveIn);
  // An earlier exercise that is broken has a judge-error of its own, and takes no marks from this one.
  const imports = await blameImports(judge, exercise.id, folder, program).catch(() => undefined);
  judge.signal?.throwIfAborted();
  return { ...result, feedback: { imports, ...feedback } };
}

export function judgeError(judge: Judge, id: string, error: unknown): ExerciseResult {
  // The details may quote a hidden case.
  const cause =
    judge.seed === PRACTICE_SEED
      ? messageOf(error)
      : `To see the cause, the instructor can run \`verify ${id}\` with the same seed.`;
  const message = `This exercise could not be judged. The fault is in the course or the judge, not in your code. ${cause}`;
  return {
    id,
    verdict: 'judge-error',
    score: 0,
    maxScore: MAX_SCORE,
    groups: [],
    feedback: { message },
  };
}

/** Judges one exercise of the submission in `folder`. It rejects only if it is cancelled. */
export async function judgeExercise(
  judge: Judge,
  id: string,
  folder: string,
  options: JudgingOptions = {},
): Promise<Judged> {
  try {
    const [program, exercise] = await Promise.all([
      options.program ?? bundleExercise(folder, id, judge.course.ids),
      options.exercise ?? loadExercise(judge.course, id),
    ]);
    const result =
      'verdict' in program
        ? unusable(judge, exercise, program)
        : await graded(judge, exercise, folder, program, options);
    return { result, sources: program.sources };
  } catch (error) {
    judge.signal?.throwIfAborted();
    return { result: judgeError(judge, id, error), sources: new Map() };
  }
}

export function resultOf(judge: Judge, exercises: ExerciseResult[]): Result {
  return {
    version: RESULT_VERSION,
    isolation: judge.pool.isolation,
    seed: judge.seed === PRACTICE_SEED ? 'practice' : 'secret',
    score: exercises.reduce((sum, { score }) => sum + score, 0),
    maxScore: exercises.reduce((sum, { maxScore }) => sum + maxScore, 0),
    exercises,
  };
}
