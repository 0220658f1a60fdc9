import type { Feedback } from '../result.js';
import type { Call } from '../sandbox/session.js';
import { sizeOf } from '../values/compare.js';
import { excerpt } from '../values/excerpt.js';
import { callLiteral, count, statementsOf } from '../values/literal.js';
import type { Failure } from '../verdicts/executor.js';
import { firstSteps, isSequence, partsOf } from './sequence.js';
import { stepCase } from './steps.js';

const MOST_STEPS_SHOWN = 30;
const MOST_SYMBOLS_SHOWN = 600;

/** The failure without the steps after the one that went wrong. Any other failure is left as it is. */
export function upToFailingStep(failure: Failure): Failure {
  const { test, fault } = failure;
  const step = 'step' in fault ? fault.step : undefined;
  const inConstructor =
    isSequence(test) &&
    test.kind === 'call' &&
    fault.kind === 'threw' &&
    /^\s*at new /m.test(fault.error.stack);
  if (!step && !inConstructor) return failure;
  const length = step ? step.index + 1 : 0;
  const expected = (test.expected as unknown[]).slice(0, length);
  return { ...failure, test: { ...firstSteps(test, length), expected } };
}

/** The failing step, as the failure of a single call. Any other failure is left as it is. */
export function failingStep(failure: Failure): Failure {
  const { test, fault } = failure;
  if (!('step' in fault) || !fault.step) return failure;
  return { ...failure, test: stepCase(test, fault.step.index), fault: fault.step.fault };
}

/** Whether the feedback can hold all of a sequence. */
export function isShownWhole(test: Call): boolean {
  const { constructorArgs, steps } = partsOf(test);
  const symbols = sizeOf([constructorArgs, ...steps.map((step) => step.slice(1))]);
  return steps.length <= MOST_STEPS_SHOWN && symbols <= MOST_SYMBOLS_SHOWN;
}

function sequenceShown({ test }: Failure): string {
  if (isShownWhole(test)) return callLiteral(test.fn, test.args);
  const { constructorArgs, steps, members } = partsOf(test);
  const shown = steps.length > 7 ? [...steps.slice(0, 3), ...steps.slice(-3)] : steps;
  const lines = statementsOf(test.fn, [constructorArgs, shown, members], (value) =>
    excerpt(value, [], 32),
  );
  if (shown !== steps) lines[4] = `/* ${count(steps.length - 6)} more steps, then */ ${lines[4]}`;
  return lines.join('; ');
}

/** Has `describeCall` tell of the step that failed, and shows the steps that led to it. */
export function describeSteps(
  failure: Failure,
  describeCall: (failure: Failure) => Feedback,
): Feedback {
  if (!isSequence(failure.test)) return describeCall(failure);
  const feedback = describeCall(failingStep(failure));
  return { ...feedback, call: feedback.call && sequenceShown(upToFailingStep(failure)) };
}
