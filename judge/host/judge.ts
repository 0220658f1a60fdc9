// One exercise of a submission, from its files to its result: bundled here, judged by the engine.

import { explainFailure, optional } from '../engine/feedback/feedback.js';
import { blameImports } from '../engine/feedback/imports.js';
import { type Lookout, startLookout } from '../engine/feedback/lookout.js';
import { withUndeclared } from '../engine/feedback/undeclared.js';
import type { Verdicts } from '../engine/judge.js';
import { judgeError, judgeProgram, unusableResult } from '../engine/judge.js';
import type { Program, Sources, Unusable } from '../engine/program.js';
import type { ExerciseResult, Feedback } from '../engine/result.js';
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
  /** The edit that mends the code. It is for `hint`, and so is no part of the result. */
  mend?: string;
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
  /** Told of the result with the first part of its feedback, while the line is being sought. */
  onFeedback?: (result: ExerciseResult) => void;
  /** Told of a loop that seems endless, before its group's time is up. */
  onLoop?: (feedback: Feedback) => void;
}

/** Judges one exercise of the submission in `folder`. It rejects only if it is cancelled. */
export async function judgeExercise(
  judge: CourseJudge,
  id: string,
  folder: string,
  options: ExerciseOptions = {},
): Promise<Judged> {
  let lookout: Lookout | undefined;
  try {
    const [read, exercise] = await Promise.all([
      options.program ?? bundleExercise(folder, id, judge.course),
      options.exercise ?? loadExercise(judge.course, id),
    ]);
    const { sources } = read;
    const compiled =
      exercise.program && 'code' in read ? await compileProgram(judge, exercise, read) : judge;
    const [program, runner] = 'verdict' in compiled ? [compiled, judge] : [read, compiled];
    if (options.onLoop && !exercise.program && 'code' in program)
      lookout = startLookout(judge, exercise, program, options.onLoop);
    const { result, failed }: Verdicts =
      'verdict' in program
        ? { result: unusableResult(exercise, judge.timeScale, program) }
        : await judgeProgram(lookout?.judge ?? runner, exercise, program);
    const notes = [...(read.notes ?? []), ...secretNotes(judge.course, exercise)];
    if (notes.length > 0) result.notes = [...notes, ...(result.notes ?? [])];
    options.onVerdict?.({ result, sources });
    if ('verdict' in program || options.feedback === false) return { result, sources };

    if (exercise.program) {
      const trial = { judge: runner, exercise, program };
      const feedback = failed && (await programFeedback(trial, failed, { ...judge, ...options }));
      return { result: feedback ? { ...result, feedback } : result, sources };
    }
    if (!failed) return { result: await withUndeclared(result, program), sources };
    const onProgress = (feedback: Feedback) => options.onFeedback?.({ ...result, feedback });
    const explanation = await explainFailure(judge, exercise, program, failed, {
      onProgress,
      lookout,
    });
    const feedback =
      (await optional(judge.signal, () => withCommands(exercise, explanation, options.saveIn))) ??
      explanation.feedback;
    // An earlier exercise that is broken has a judge-error of its own, and takes no marks from this one.
    const imports = await optional(judge.signal, () =>
      blameImports(judge, program.entry, earlierImports(exercise, folder, program.sources)),
    );
    const explained = await withUndeclared(
      { ...result, feedback: { imports, ...feedback } },
      program,
    );
    judge.signal?.throwIfAborted();
    return { result: explained, sources, mend: explanation.mend };
  } catch (error) {
    judge.signal?.throwIfAborted();
    return { result: judgeError(id, error, judge.seed), sources: new Map() };
  } finally {
    lookout?.stop();
  }
}
