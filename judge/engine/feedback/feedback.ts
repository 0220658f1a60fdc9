import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inputSize, PRACTICE_SEED, type TestCase } from '../course/test-case.js';
import { gradeGroup } from '../verdicts/groups.js';
import type { Failure, Trial } from '../verdicts/executor.js';
import { explainArguments } from '../../host/course/drawable.js';
import type { Feedback } from '../result.js';
import { command, displayPath } from '../../host/spelling.js';
import { toJson } from '../values/json.js';
import { describe, PASTEABLE } from './describe.js';
import { explainGrowth } from './growth.js';
import { investigate } from './investigate.js';

const STATEFUL =
  ' This call is answered rightly when it comes first, so something from an earlier call is left over, or the answer depends on chance.';

/** Writes the arguments as a JSON array. */
function save(folder: string, id: string, test: TestCase): string {
  mkdirSync(folder, { recursive: true });
  const file = join(folder, `${id}.args.json`);
  writeFileSync(file, `${toJson(test.args)}\n`);
  return displayPath(file);
}

async function practiceFeedback(trial: Trial, first: Failure, saveIn?: string): Promise<Feedback> {
  const { judge, exercise } = trial;
  // The mark is settled by now, and a fault in any of these extras must not unsettle it.
  const optional = async <T>(extra: () => T | Promise<T>): Promise<T | undefined> => {
    try {
      return await extra();
    } catch {
      judge.signal?.throwIfAborted();
      return undefined;
    }
  };
  const found = await optional(() => investigate(trial, first));
  const { failure = first, diagnosis, slip, onlyAfterOthers } = found ?? {};
  const { test, fault } = failure;
  const feedback = { ...describe(trial, failure), diagnosis: diagnosis ?? slip };
  if (onlyAfterOthers) feedback.message += STATEFUL;
  if (failure.stage === 'loading') return feedback;

  if (fault.kind === 'time' && !fault.waiting)
    feedback.growth = await optional(() => explainGrowth(trial));
  if (feedback.call && saveIn && inputSize(test) > PASTEABLE)
    feedback.savedTo = await optional(() => save(saveIn, exercise.id, test));
  if (feedback.savedTo)
    feedback.rerun = command('run', exercise.id, test.fn, '--args', feedback.savedTo);
  if ('actual' in fault) {
    const words = await optional(() =>
      explainArguments(exercise.course, exercise.id, test.fn, test.args),
    );
    feedback.explain = words && command('explain', exercise.id, ...words);
  }
  return feedback;
}

/**
 * Why a group failed. A call that is too large to show is saved in `saveIn`.
 * Under a secret seed nothing of `failure` is used: the group is run again, on the practice cases.
 */
export async function feedbackFor(
  trial: Trial,
  failure: Failure,
  saveIn?: string,
): Promise<Feedback> {
  const { judge, group } = trial;
  if (judge.seed === PRACTICE_SEED)
    return { group: group.name, ...(await practiceFeedback(trial, failure, saveIn)) };

  const practice = { ...trial, judge: { ...judge, seed: PRACTICE_SEED } };
  const again = await gradeGroup(practice);
  if (again.failure) return feedbackFor(practice, again.failure, saveIn);
  return {
    group: group.name,
    message: `Group ${group.name} failed on its hidden cases, though the samples and the practice cases pass. The hidden ones are drawn in the same way: look for anything that is right for particular inputs only, or close to a limit.`,
  };
}
