// Puts the methods together: what is wrong, when, where, and whether it is a known mistake.
import type { Feedback } from '../result.js';
import { type Failure, failed, verdictOf } from '../verdicts/executor.js';
import type { Copies } from './copies/copies.js';
import { isUnwritten } from './describe.js';
import { explainGrowth } from './growth.js';
import { type Investigation, investigate, overran } from './investigate.js';
import { findSlowLine } from './lines/slow.js';
import { findSuspect } from './lines/suspect.js';
import { optional } from './optional.js';
import { findPattern } from './patterns/pattern.js';
import { nearestPass } from './shown-call.js';
import { overflowSlip } from './symptoms/symptoms.js';

/** All that is found out by running the code again. */
export interface Study {
  /** The failure to show, if it is another than the first. */
  failure?: Failure;
  fields: Omit<Feedback, 'message'>;
  /** To say after the message. */
  remark?: string;
  mend?: string;
}

const COMES_FIRST =
  'This call is answered rightly when it comes first, so something from an earlier call is left over, or the answer depends on chance.';
const REPEATED =
  'Repeating a call changes its answer, so something from an earlier call is left over.';

function compare({ trial }: Copies, found: Investigation): Study['fields'] {
  const { failure, findings, neighbours = [], symptoms, isWhole, partDiagnosis } = found;
  const passes = findings.filter((each) => !failed(each)).length;
  // The neighbours tell where a failure begins that the small cases hardly show.
  const areEnough = findings.length - passes >= 3;
  const others = areEnough ? findings : [...findings, ...neighbours];
  const samples = [
    {
      test: failure.test,
      fails: true,
      uncounted: areEnough && !findings.some(({ test }) => test === failure.test),
    },
    ...others
      .filter(({ test }) => test !== failure.test)
      .map((each) => ({ test: each.test, fails: failed(each) })),
  ];
  const pattern = found.onlyAfterOthers ? undefined : findPattern(trial.exercise, samples);
  const symptom = symptoms?.symptom(failure);
  const part =
    partDiagnosis &&
    `Perhaps this: ${partDiagnosis} Your code behaves like that on this call, but not on every case.`;
  return {
    diagnosis:
      found.diagnosis ??
      symptoms?.slip(failure) ??
      overflowSlip(failure) ??
      part ??
      pattern?.diagnosis,
    symptom,
    pattern: symptom && pattern?.isFaint ? undefined : pattern?.words,
    passingCall: found.onlyAfterOthers
      ? undefined
      : nearestPass(failure, [...neighbours, ...findings]),
    passed: isWhole && findings.length > 0 ? { count: passes, of: findings.length } : undefined,
  };
}

async function explainCost(copies: Copies, { test, fault }: Failure): Promise<Study['fields']> {
  if (fault.kind === 'time' && fault.waiting) return {};
  const { signal } = copies.trial.judge;
  const counted = await optional(signal, () => findSlowLine(copies, test));
  if (counted || fault.kind !== 'time') return counted ?? {};
  return { growth: await optional(signal, () => explainGrowth(copies.trial)) };
}

/** `onProgress` is told of what is known before the line is sought, which takes longest. */
export async function study(
  copies: Copies,
  first: Failure,
  onProgress?: (study: Study) => void,
): Promise<Study> {
  const { trial } = copies;
  const { signal } = trial.judge;
  if (first.stage === 'loading' || isUnwritten(first) || verdictOf(first.fault) === 'compile-error')
    return { fields: {} };
  const found = (await optional(signal, () => investigate(trial, first, copies))) ?? {
    failure: first,
    findings: [],
  };
  const compared = (await optional(signal, () => compare(copies, found))) ?? {
    diagnosis: found.diagnosis,
  };
  const early: Study = {
    failure: found.failure === first ? undefined : found.failure,
    fields: compared,
    remark: found.onlyAfterOthers ? COMES_FIRST : undefined,
  };
  onProgress?.(early);
  if (overran(found.failure) && !found.loop)
    return { ...early, fields: { ...compared, ...(await explainCost(copies, found.failure)) } };

  const { suspect, observed, mend, leavesState } =
    (await optional(signal, () => findSuspect(copies, found))) ?? {};
  // Which cases fail then depends on their order, and not on what they hold.
  if (leavesState)
    return {
      ...early,
      fields: { diagnosis: found.diagnosis, suspect },
      remark: early.remark ?? REPEATED,
    };
  const symptom = [compared.symptom, observed].filter(Boolean).join(' ') || undefined;
  return { ...early, fields: { ...compared, symptom, suspect }, mend };
}
