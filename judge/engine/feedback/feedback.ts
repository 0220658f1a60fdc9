import { isShownWhole, upToFailingStep } from '../classes/describe-step.js';
import { isSequence } from '../classes/sequence.js';
import { inputSize, PRACTICE_SEED } from '../course/test-case.js';
import type { Exercise, Judge } from '../environment.js';
import type { Program } from '../program.js';
import type { Feedback } from '../result.js';
import type { Call } from '../sandbox/session.js';
import type { Failure, Trial } from '../verdicts/executor.js';
import type { JudgedGroup } from '../verdicts/groups.js';
import { onPractice } from '../verdicts/groups.js';
import { withCopies } from './copies/copies.js';
import { describe } from './describe.js';
import { overran } from './investigate.js';
import type { Lookout } from './lookout.js';
import { PASTEABLE } from './shown-call.js';
import { type Study, study } from './study.js';

export { optional } from './optional.js';

/** Feedback, and what the layers above may add to it with a file or a command. */
export interface Explanation {
  feedback: Feedback;
  /** The failing call, if it is too large to be shown whole. */
  tooLarge?: Call;
  /** The failing call, if it gave an answer, so that its steps are worth drawing. */
  drawable?: Call;
  /** The edit that mends the code, in words. It is a hint, and belongs in no report. */
  mend?: string;
}

export interface ExplainOptions {
  /** Told of the feedback so far, before the search for the line. */
  onProgress?: (feedback: Feedback) => void;
  lookout?: Lookout;
}

function explanationOf(
  trial: Trial,
  first: Failure,
  { failure = first, fields, remark, mend }: Study,
): Explanation {
  const { test, fault } = upToFailingStep(failure);
  const feedback: Feedback = { group: trial.group.name, ...describe(trial, failure), ...fields };
  if (remark) feedback.message += ` ${remark}`;
  if (failure.stage === 'loading') return { feedback };
  const call = { fn: test.fn, args: test.args };
  const isWhole = isSequence(test) ? isShownWhole(test) : inputSize(test) <= PASTEABLE;
  return {
    feedback,
    tooLarge: feedback.call && !isWhole ? call : undefined,
    drawable: 'actual' in fault ? call : undefined,
    mend,
  };
}

/** Why a group failed. Under a secret seed only its failure on the practice cases is used. */
export async function explainFailure(
  judge: Judge,
  exercise: Exercise,
  program: Program,
  { group, failure, practice }: JudgedGroup,
  { onProgress, lookout }: ExplainOptions = {},
): Promise<Explanation> {
  const first = judge.seed === PRACTICE_SEED ? failure : practice?.failure;
  if (!first) {
    const message = `Group ${group.name} failed on its hidden cases, though the samples and the practice cases pass. The hidden ones are drawn in the same way: look for anything that is right for particular inputs only, or close to a limit.`;
    return { feedback: { group: group.name, message } };
  }
  const trial = onPractice({ judge, exercise, group, program });
  const progress =
    onProgress && ((early: Study) => onProgress(explanationOf(trial, first, early).feedback));
  const ready = overran(first) ? await lookout?.studyOf(first) : undefined;
  return explanationOf(
    trial,
    first,
    ready ?? (await withCopies(trial, (copies) => study(copies, first, progress))),
  );
}
