// One exercise of a submission, from its files to its result: bundled here, judged by the engine.

import { explainFailure, optional } from '../engine/feedback/feedback.js';
import { blameImports } from '../engine/feedback/imports.js';
import type { Verdicts } from '../engine/judge.js';
import { judgeError, judgeProgram, unusableResult } from '../engine/judge.js';
import type { Program, Sources, Unusable } from '../engine/program.js';
import type { ExerciseResult } from '../engine/result.js';
import type { CourseExercise } from './course/exercise.js';
import { loadExercise } from './course/exercise.js';
import { earlierImports, withCommands } from './feedback.js';
import type { CourseJudge } from './open-judge.js';
import { compileProgram, programFeedback, secretNotes } from './programs/judge.js';
import { bundleExercise } from './submission/bundle.js';

export interface Judged {
  result: ExerciseResult;
  /** The learner's files, as they were read. */
  sources: Sources;
}

export interface ExerciseOptions {
  /** Use this one, and the cases that it has kept, instead of loading the exercise again. */
  exercise?: CourseExercise;
  /** Judge this, instead of reading the files again. */
  program?: Program | Unusable | Promise<Program | Unusable>;
  /** False leaves out the feedback, and the runs that it takes. */
  feedback?: boolean;
  /** A folder for a failing call that is too large to show. */
  saveIn?: string;
  /** Told once the mark is settled, before any feedback is sought. Not told of a judge-error. */
  onVerdict?: (judged: Judged) => void;
}

/** Judges one exercise of the submission in `folder`. It rejects only if it is cancelled. */
export async function judgeExercise(
  judge: CourseJudge,
  id: string,
  folder: string,
  options: ExerciseOptions = {},
): Promise<Judged> {
  try {
    const [read, exercise] = await Promise.all([
      options.program ?? bundleExercise(folder, id, judge.course),
      options.exercise ?? loadExercise(judge.course, id),
    ]);
    const { sources } = read;
    const compiled =
      exercise.program && 'code' in read ? await compileProgram(judge, exercise, read) : judge;
    const [program, runner] = 'verdict' in compiled ? [compiled, judge] : [read, compiled];
    const { result, failed }: Verdicts =
      'verdict' in program
        ? { result: unusableResult(exercise, judge.timeScale, program) }
        : await judgeProgram(runner, exercise, program);
    const notes = [...(read.notes ?? []), ...secretNotes(judge.course, exercise)];
    if (notes.length > 0) result.notes = [...notes, ...(result.notes ?? [])];
    options.onVerdict?.({ result, sources });
    if (!failed || 'verdict' in program || options.feedback === false) return { result, sources };

    if (exercise.program) {
      const trial = { judge: runner, exercise, program };
      const feedback = await programFeedback(trial, failed, { ...judge, ...options });
      return { result: { ...result, feedback }, sources };
    }
    const explanation = await explainFailure(judge, exercise, program, failed);
    const feedback = await withCommands(exercise, explanation, options.saveIn);
    // An earlier exercise that is broken has a judge-error of its own, and takes no marks from this one.
    const imports = await optional(judge.signal, () =>
      blameImports(judge, program.entry, earlierImports(exercise, folder, program.sources)),
    );
    judge.signal?.throwIfAborted();
    return { result: { ...result, feedback: { imports, ...feedback } }, sources };
  } catch (error) {
    judge.signal?.throwIfAborted();
    return { result: judgeError(id, error, judge.seed), sources: new Map() };
  }
}
