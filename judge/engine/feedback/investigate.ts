import { isSequence } from '../classes/sequence.js';
import { inputSize, subjectOf } from '../course/test-case.js';
import {
  type Executor,
  type Failure,
  type Finding,
  failed,
  type Trial,
  verdictOf,
  withExecutor,
} from '../verdicts/executor.js';
import { isUnwritten } from './describe.js';
import { shrink } from './shrink.js';
import { recogniseMistake, signatureOf } from './signature.js';
import { recogniseSlip } from './slips.js';
import { surveyCases } from './survey.js';

export interface Investigation {
  /** The smallest failure that was found. */
  failure: Failure;
  /** From a known mistake. */
  diagnosis?: string;
  /** From the slips of any exercise. */
  slip?: string;
  /** The call is answered rightly when it is the first. */
  onlyAfterOthers?: boolean;
}

/** Below this size an input is small enough to work through by hand. */
const SHRINK_ABOVE = 16;

const overran = ({ fault }: Failure) => fault.kind === 'time' || fault.kind === 'memory';

async function narrow(
  trial: Trial,
  executor: Executor,
  first: Failure,
  findings: Finding[],
  mayShrink: boolean,
) {
  const alike = findings
    .filter(failed)
    .filter(({ fault }) => verdictOf(fault) === verdictOf(first.fault));
  const [smallest] = [...alike, first].sort((a, b) => inputSize(a.test) - inputSize(b.test));
  if (overran(smallest)) return { failure: smallest };

  // Made alone, the call shows its own prints in full, and whether it fails by itself.
  const [alone] = await executor.executeAll([smallest.test]);
  if (!failed(alone)) return { failure: smallest, onlyAfterOthers: true };
  // A group's own checker, such as a size limit, may be fair to that group's inputs only.
  const shrinkable =
    alone.test.kind !== 'throws' &&
    !(alone.fault.kind === 'rejected' && trial.group.check[alone.test.fn]);
  const isSmall = inputSize(alone.test) <= SHRINK_ABOVE && !isSequence(alone.test);
  if (!mayShrink || !shrinkable || isSmall) return { failure: alone };
  const shrunk = await shrink(trial.exercise.source, executor, alone);
  const [confirmed] = await executor.executeAll([shrunk.test]);
  return { failure: failed(confirmed) ? confirmed : alone };
}

/** Runs the code some more, to find its smallest failure and the cause. Practice seed only. */
export async function investigate(
  trial: Trial,
  first: Failure,
  mayShrink = true,
): Promise<Investigation> {
  if (first.stage === 'loading' || first.finished) return { failure: first };
  const { judge, exercise, group } = trial;
  const subject = subjectOf(first.test);
  if (isUnwritten(first) || (overran(first) && group.timed)) return { failure: first };

  const tests = (await surveyCases(exercise, group, judge)).get(subject) ?? [];
  const { findings, ...narrowed } = await withExecutor(trial, async (executor) => {
    const findings = await executor.executeAll(tests);
    return { findings, ...(await narrow(trial, executor, first, findings, mayShrink)) };
  });
  const slip = isSequence(first.test)
    ? undefined
    : recogniseSlip(trial, narrowed.failure, findings);
  if (!findings.some(failed)) return { ...narrowed, slip };

  const onBuild = () =>
    judge.onEvent?.({ kind: 'preparing', what: `Learning the usual mistakes in ${exercise.id}` });
  const mistakes = await exercise.source.mistakes(group, judge, onBuild);
  return {
    ...narrowed,
    slip,
    diagnosis: recogniseMistake(signatureOf(tests, findings), subject, mistakes),
  };
}
