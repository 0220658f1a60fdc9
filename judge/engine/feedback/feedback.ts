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
import { describe, PASTEABLE } from './describe.js';
import { explainGrowth } from './growth.js';
import { investigate } from './investigate.js';

/** Feedback, and what the layers above may add to it with a file or a command. */
export interface Explanation {
  feedback: Feedback;
  /** The failing call, if it is too large to be shown whole. */
  tooLarge?: Call;
  /** The failing call, if it gave an answer, so that its steps are worth drawing. */
  drawable?: Call;
}

const STATEFUL =
  ' This call is answered rightly when it comes first, so something from an earlier call is left over, or the answer depends on chance.';

/** The mark is settled by now, and a fault in an extra must not unsettle it. */
export async function optional<T>(
  signal: AbortSignal | undefined,
  extra: () => T | Promise<T>,
): Promise<T | undefined> {
  try {
    return await extra();
  } catch {
    signal?.throwIfAborted();
    return undefined;
  }
}

async function explainOnPractice(trial: Trial, first: Failure): Promise<Explanation> {
  const { signal } = trial.judge;
  const found = await optional(signal, () => investigate(trial, first));
  const { failure = first, diagnosis, slip, onlyAfterOthers } = found ?? {};
  const { test, fault } = upToFailingStep(failure);
  const feedback: Feedback = {
    group: trial.group.name,
    ...describe(trial, failure),
    diagnosis: diagnosis ?? slip,
  };
  if (onlyAfterOthers) feedback.message += STATEFUL;
  if (failure.stage === 'loading') return { feedback };

  if (fault.kind === 'time' && !fault.waiting)
    feedback.growth = await optional(signal, () => explainGrowth(trial));
  const call = { fn: test.fn, args: test.args };
  const isWhole = isSequence(test) ? isShownWhole(test) : inputSize(test) <= PASTEABLE;
  return {
    feedback,
    tooLarge: feedback.call && !isWhole ? call : undefined,
    drawable: 'actual' in fault ? call : undefined,
  };
}

/** Why a group failed. Under a secret seed only its failure on the practice cases is used. */
export async function explainFailure(
  judge: Judge,
  exercise: Exercise,
  program: Program,
  { group, failure, practice }: JudgedGroup,
): Promise<Explanation> {
  const shown = judge.seed === PRACTICE_SEED ? failure : practice?.failure;
  if (shown) return explainOnPractice(onPractice({ judge, exercise, group, program }), shown);
  const message = `Group ${group.name} failed on its hidden cases, though the samples and the practice cases pass. The hidden ones are drawn in the same way: look for anything that is right for particular inputs only, or close to a limit.`;
  return { feedback: { group: group.name, message } };
}
