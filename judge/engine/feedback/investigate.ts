// Runs the code on the small cases, to find the failure that is best to show, and a known cause.
import { isSequence } from '../classes/sequence.js';
import type { KnownMistake } from '../course/attempt.js';
import { inputSize, subjectOf, type TestCase } from '../course/test-case.js';
import {
  type Executor,
  type Failure,
  type Finding,
  failed,
  type Trial,
  verdictOf,
  withExecutor,
} from '../verdicts/executor.js';
import { runUnedited, STUCK } from './copies/baseline.js';
import { Copies } from './copies/copies.js';
import { profiledScript } from './copies/script.js';
import { isUnwritten } from './describe.js';
import { type EndlessLoop, findEndlessLoop } from './lines/endless.js';
import { optional } from './optional.js';
import { easiestOf } from './shown-call.js';
import { shrink } from './shrink.js';
import { recogniseMistake, recognisePart, signatureOf, TINY } from './signature.js';
import { isSmall, smallCases, surveyCases } from './survey.js';
import { Symptoms } from './symptoms/symptoms.js';

export interface Investigation {
  /** The failure to show. */
  failure: Failure;
  /** How the small cases went, smallest first. `isWhole` unless some could not be tried. */
  findings: Finding[];
  isWhole?: boolean;
  /** Inputs that are a little smaller than the failure's, and pass. */
  neighbours?: Finding[];
  symptoms?: Symptoms;
  /** From a known mistake that explains every small case, or else only some. */
  diagnosis?: string;
  partDiagnosis?: string;
  /** The call is answered rightly when it is the first. */
  onlyAfterOthers?: boolean;
  loop?: EndlessLoop;
}

/** Below this size an input is small enough to work through by hand. */
const SHRINK_ABOVE = 16;
/** One of the small cases may never end, and the whole limit is long to wait for that. */
const SURVEY_MS = 1500;

export const overran = ({ fault }: Failure) => fault.kind === 'time' || fault.kind === 'memory';
const overranOnTiny = (failure: Failure) => overran(failure) && inputSize(failure.test) <= TINY;

function isWorthShrinking({ group }: Trial, { test, fault }: Failure): boolean {
  // A group's own checker, such as a size limit, may be fair to that group's inputs only.
  if (test.kind === 'throws' || (fault.kind === 'rejected' && group.check[test.fn])) return false;
  const asksSeveral = test.args
    .slice(1)
    .some((arg) => Array.isArray(arg) && arg.length > 1 && typeof arg[0] !== 'number');
  return inputSize(test) > SHRINK_ABOVE || isSequence(test) || asksSeveral;
}

async function narrow(trial: Trial, executor: Executor, chosen: Failure, mayShrink: boolean) {
  if (overran(chosen)) return { failure: chosen };
  const alike = (other?: Finding): other is Failure =>
    failed(other) && verdictOf(other.fault) === verdictOf(chosen.fault);
  // Made alone, the call shows its own prints in full, and whether it fails by itself.
  const [alone] = await executor.executeAll([chosen.test]);
  if (!alike(alone)) return { failure: chosen, onlyAfterOthers: !failed(alone) };
  if (!mayShrink || !isWorthShrinking(trial, alone)) return { failure: alone };
  const { failure, neighbours } = await shrink(trial.exercise.source, executor, alone);
  const [confirmed] = await executor.executeAll([failure.test]);
  return { failure: alike(confirmed) ? confirmed : alone, neighbours };
}

async function knownMistakes({ judge, exercise, group }: Trial): Promise<KnownMistake[]> {
  const what = `Learning the usual mistakes in ${exercise.id}`;
  const learn = () =>
    exercise.source.mistakes(group, judge, () => judge.onEvent?.({ kind: 'preparing', what }));
  return (await optional(judge.signal, learn)) ?? [];
}

/** A copy stops such a loop in a moment, where the code itself would use up its limit once more. */
async function investigateLoop(
  copies: Copies,
  first: Failure,
  tests: TestCase[],
): Promise<Investigation | undefined> {
  const loop = await findEndlessLoop(copies, first.test);
  if (!loop) return undefined;
  const unsurveyed = { failure: first, findings: [], loop };
  if (loop.isCostly) return unsurveyed;
  const tiny = tests.filter((test) => inputSize(test) <= TINY);
  const script = profiledScript(await copies.syntax());
  const findings = await optional(copies.trial.judge.signal, () =>
    runUnedited(copies, script, tiny, STUCK.fuel / 4, loop.lead),
  );
  if (!findings) return unsurveyed;
  const mistakes = await knownMistakes(copies.trial);
  const diagnosis = recogniseMistake(signatureOf(tests, findings), subjectOf(first.test), mistakes);
  return { failure: first, findings, diagnosis, loop };
}

/** Practice seed only. Without `copies` it seeks the diagnosis alone, and shrinks nothing. */
export async function investigate(
  trial: Trial,
  first: Failure,
  copies?: Copies,
): Promise<Investigation> {
  const { judge, exercise, group } = trial;
  const nothing = { failure: first, findings: [] };
  if (first.stage === 'loading' || first.finished || isUnwritten(first)) return nothing;
  const subject = subjectOf(first.test);
  const surveyed = (await surveyCases(exercise, group, judge)).get(subject);
  if (overranOnTiny(first)) {
    const own = copies ?? new Copies(trial);
    const found = await optional(judge.signal, () => investigateLoop(own, first, surveyed ?? []));
    if (!copies) own.close();
    if (found) return found;
  }
  if (overran(first) && (group.timed || !surveyed)) return nothing;

  const tests = surveyed ?? (await smallCases(exercise, group, judge, subject));
  const mistakes = surveyed ? await knownMistakes(trial) : [];
  const timeMs =
    isSmall(first.test) && !overran(first) ? Math.min(group.timeMs, SURVEY_MS) : group.timeMs;
  return withExecutor({ ...trial, group: { ...group, timeMs } }, async (executor) => {
    // The copies come next, and their sandbox can start meanwhile.
    if (copies) judge.sandbox.refill?.([group.memoryMb]);
    const all = await executor.executeAll(tests);
    // The time that ran out was that of all the cases together.
    const findings = all.filter(
      (each) => !(failed(each) && overran(each)) || overran(first) || inputSize(each.test) <= TINY,
    );
    const signature = signatureOf(tests, findings);
    const diagnosis = findings.some(failed)
      ? recogniseMistake(signature, subject, mistakes)
      : undefined;
    const alike = findings
      .filter(failed)
      .filter(({ fault }) => verdictOf(fault) === verdictOf(first.fault));
    const part = diagnosis ? undefined : recognisePart(signature, subject, mistakes);
    const explained = alike.filter(({ test }) => part?.explains[tests.indexOf(test)]);
    const symptoms = new Symptoms(findings);
    const chosen = easiestOf(explained.length > 0 ? explained : [...alike, first], symptoms);
    if (copies && chosen !== first && overranOnTiny(chosen)) {
      const found = await optional(judge.signal, () => investigateLoop(copies, chosen, tests));
      if (found) return { ...found, diagnosis: found.diagnosis ?? diagnosis };
    }
    return {
      ...(await narrow(trial, executor, chosen, copies !== undefined && explained.length === 0)),
      findings: findings.toSorted((a, b) => inputSize(a.test) - inputSize(b.test)),
      isWhole: findings.length === tests.length && !findings.filter(failed).some(overran),
      symptoms,
      diagnosis,
      partDiagnosis: explained.length > 0 ? part?.diagnosis : undefined,
    };
  });
}
