import type { KnownMistake, Signature } from '../course/attempt.js';
import { inputSize, type TestCase } from '../course/test-case.js';
import { isCollection, isList, isRecord, sizeOf } from '../values/compare.js';
import { digest } from '../values/digest.js';
import type { Finding } from '../verdicts/executor.js';

/** Code that runs out of time on an input this small is not merely slow. */
export const TINY = 64;

function canonical(value: unknown): string {
  if (isList(value)) return `[${Array.from(value, canonical).join()}]`;
  if (isCollection(value)) return `<${Array.from(value, canonical).sort().join()}>`;
  // The last digits of a fraction depend on how the code is written.
  if (typeof value === 'number' && !Number.isInteger(value))
    return `${Number(value.toPrecision(6))}`;
  if (!isRecord(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${key}:${canonical(value[key])}`)
    .join()}}`;
}

function markOf(finding?: Finding): string {
  if (!finding || finding.stage === 'loading') return 'unknown';
  const { fault, test } = finding;
  if (!fault) return 'right';
  if (fault.kind === 'time' || fault.kind === 'memory')
    return inputSize(test) <= TINY ? 'stuck' : 'unknown';
  if (!('actual' in fault)) return 'throws';
  // What follows a sequence's first wrong step may hold the learner's own error messages.
  const { step } = fault;
  const actual = step && 'actual' in step.fault ? [step.index, step.fault.actual] : fault.actual;
  return `#${sizeOf(actual) > 100_000 ? 'huge' : digest(canonical(actual)).slice(0, 10)}`;
}

export function signatureOf(tests: TestCase[], findings: Finding[]): Signature {
  const byTest = new Map(findings.map((finding) => [finding.test, finding]));
  return tests.map((test) => markOf(byTest.get(test)));
}

function matches(learner: Signature, mistake: Signature, how: KnownMistake['match']): boolean {
  const isKnown = (mark: string, i: number) => mark !== 'unknown' && mistake[i] !== 'unknown';
  const agrees = (mark: string, i: number) =>
    how === 'answers' ? mark === mistake[i] : (mark === 'right') === (mistake[i] === 'right');
  if (learner.some((mark, i) => isKnown(mark, i) && !agrees(mark, i))) return false;
  const known = learner.filter(isKnown);
  // Failing everywhere in one way, as a stub does, is evidence of nothing.
  if (new Set(known).size < 2) return false;
  return how === 'answers' || known.filter((mark) => mark === 'right').length >= 3;
}

/** The diagnosis of the one mistake that behaves as the learner's code does. If in doubt, none. */
export function recogniseMistake(
  learner: Signature,
  subject: string,
  mistakes: KnownMistake[],
): string | undefined {
  const exact = mistakes.filter(({ signatures }) =>
    matches(learner, signatures[subject], 'answers'),
  );
  const loose = mistakes.filter(({ signatures, match }) =>
    matches(learner, signatures[subject], match),
  );
  const diagnoses = new Set((exact.length > 0 ? exact : loose).map(({ diagnosis }) => diagnosis));
  return diagnoses.size === 1 ? [...diagnoses][0] : undefined;
}

export interface PartialMatch {
  diagnosis: string;
  /** Whether each case goes wrong just as it does under that mistake. */
  explains: boolean[];
}

/** The one mistake that explains some failures, where a second fault spoils other cases. */
export function recognisePart(
  learner: Signature,
  subject: string,
  mistakes: KnownMistake[],
): PartialMatch | undefined {
  const failures = learner.filter((mark) => mark !== 'right' && mark !== 'unknown').length;
  const found = mistakes.flatMap(({ diagnosis, match, signatures: { [subject]: known } }) => {
    // Such a diagnosis tells when the code fails, which would not be true of this code.
    if (match === 'failures') return [];
    const indices = learner.flatMap((mark, i) =>
      mark === 'unknown' || known[i] === 'unknown' ? [] : [i],
    );
    const spoilt = indices.filter((i) => known[i] !== 'right');
    const same = spoilt.filter((i) => known[i] === learner[i] && /^#(?!huge)/.test(known[i]));
    const bothRight = indices.filter((i) => known[i] === 'right' && learner[i] === 'right');
    // Garbage matches a few answers by chance, so either many must agree, or all and much else.
    const many =
      new Set(same.map((i) => known[i])).size >= 8 &&
      same.length >= Math.max(spoilt.length / 2, failures / 3);
    const all =
      same.length > 0 &&
      same.length === spoilt.length &&
      bothRight.length >= (indices.length - spoilt.length) / 4;
    return many || all
      ? [{ diagnosis, explains: learner.map((_, i) => same.includes(i)), weight: same.length }]
      : [];
  });
  const [best, ...others] = found.sort((a, b) => b.weight - a.weight);
  const rival = others.some(
    ({ diagnosis, explains, weight }) =>
      diagnosis !== best.diagnosis &&
      weight === best.weight &&
      explains.some((is, i) => is && best.explains[i]),
  );
  return rival ? undefined : best;
}
