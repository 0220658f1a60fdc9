// What is wrong with the answer? Each sentence is true of the shown call, whatever the cause.
import { failingStep } from '../../classes/describe-step.js';
import { inputSize } from '../../course/test-case.js';
import { equal, field, isRecord, sizeOf } from '../../values/compare.js';
import { keyLiteral, kindOf } from '../../values/literal.js';
import { type Failure, type Finding, failed } from '../../verdicts/executor.js';
import { isItems, itemsOf, type Relation, relationsBetween } from './relations.js';

/** Larger answers take long to compare. Among the small cases, it is done for many. */
const [LARGEST, LARGEST_OF_MANY] = [300_000, 3000];

const about = (subject: string, relations: Iterable<Relation>): Relation[] =>
  Array.from(relations, (each) => ({ ...each, words: `${subject} ${each.words}.` }));

/** What holds for every row that differs, where the answer is a list of rows or of records. */
function ofEachRow(expected: unknown, actual: unknown): Relation[] {
  if (!Array.isArray(expected) || !Array.isArray(actual) || expected.length !== actual.length)
    return [];
  if (!isItems(expected[0]) && !isRecord(expected[0])) return [];
  let shared: Relation[] | undefined;
  for (let i = 0; i < expected.length && shared?.length !== 0; i++) {
    if (equal(expected[i], actual[i])) continue;
    const own = ofValue(expected[i], actual[i], 'it').slice(0, 6);
    shared = (shared ?? own).filter(({ words }) => own.some((each) => each.words === words));
  }
  return (shared ?? []).map(({ words, vague }) => ({
    words: `Where an item of the answer differs, ${words.replace(/^./, (letter) => letter.toLowerCase())}`,
    vague,
  }));
}

function ofValue(expected: unknown, actual: unknown, subject: string): Relation[] {
  if (!isRecord(expected) || !isRecord(actual))
    return about(subject, relationsBetween(expected, actual));
  const keys = Object.keys(expected).slice(0, 8);
  const wrong = keys.filter((key) => !equal(expected[key], field(actual, key)));
  const name = (key: string) => `\`${keyLiteral(key)}\``;
  const all = wrong.flatMap((key) =>
    about(
      `${subject === 'it' ? 'its' : 'Your'} ${name(key)}`,
      relationsBetween(expected[key], field(actual, key)),
    ),
  );
  if (wrong.length > 1) return all.map(({ words, vague }) => ({ words, vague }));
  const alone =
    wrong.length === 1 &&
    keys.length > 1 &&
    equal(expected, { ...actual, [wrong[0]]: expected[wrong[0]] });
  return alone
    ? [...all, { words: `Only ${name(wrong[0])} differs from what is expected.`, vague: true }]
    : all;
}

function symptomsOf(failure: Failure, largest: number): Relation[] {
  const { test, fault, stage } = failingStep(failure);
  if (!('actual' in fault) || test.kind === 'throws') return [];
  // Where the learner may choose the bytes, the reference's are nothing to compare with.
  const chosen = fault.kind === 'rejected' && test.expected instanceof Uint8Array;
  if (chosen || (test.kind === 'round-trip' && stage !== 'decoding')) return [];
  const [input] = test.args;
  const [expected, { actual }] = [stage === 'decoding' ? input : test.expected, fault];
  if (
    sizeOf(expected) + sizeOf(actual) > largest ||
    actual === undefined ||
    equal(expected, actual)
  )
    return [];
  const subject = stage === 'decoding' ? 'What comes back' : 'The answer';
  const unchanged = isItems(input) && itemsOf(input).length > 1 && equal(input, actual);
  const all = [...ofValue(expected, actual, subject), ...ofEachRow(expected, actual)];
  return unchanged ? [{ words: 'The answer is the input, unchanged.' }, ...all] : all;
}

/** The symptoms of a survey's wrong answers, and how many answers have each. */
export class Symptoms {
  private readonly byFailure = new Map<Failure, Relation[]>();
  private readonly counts = new Map<string, number>();
  private readonly wrong: Failure[];

  constructor(private readonly findings: Finding[]) {
    this.wrong = findings
      .filter(failed)
      .filter(({ fault, test }) => 'actual' in fault && test.kind !== 'throws');
    for (const failure of this.wrong) {
      const all = symptomsOf(failure, LARGEST_OF_MANY);
      if (all.length > 0 || inputSize(failure.test) < 100) this.byFailure.set(failure, all);
      for (const { words } of all) this.counts.set(words, (this.counts.get(words) ?? 0) + 1);
    }
  }

  private share({ words }: Relation): number {
    return this.byFailure.size < 3 ? 1 : (this.counts.get(words) ?? 0) / this.byFailure.size;
  }

  private merit(relation: Relation): number {
    return this.share(relation) * (relation.vague ? 0.55 : 1);
  }

  /** Those that many wrong answers share, the best first. On a tiny input, others hold by chance. */
  private of(failure: Failure): Relation[] {
    const all = this.byFailure.get(failure) ?? symptomsOf(failure, LARGEST);
    return all
      .filter((each) => this.share(each) >= 0.3)
      .sort((a, b) => this.merit(b) - this.merit(a));
  }

  /** From 0 to 1: how well this failure shows what is commonly wrong, and nothing that it could be taken for. */
  clarity(failure: Failure): number {
    const [best] = this.of(failure);
    if (!best || best.vague) return best ? 0.05 : 0;
    const chance = this.byFailure
      .get(failure)
      ?.some((each) => !each.vague && this.share(each) < this.share(best) / 2);
    return this.merit(best) * (chance ? 0.6 : 1);
  }

  symptom(failure: Failure): string | undefined {
    return this.of(failure)[0]?.words;
  }

  /** A slip of any exercise, with advice. It spoils most answers: one that fits a few is a coincidence. */
  slip(failure: Failure): string | undefined {
    const { wrong } = this;
    const answered = this.findings.filter(({ test }) => test.kind !== 'throws').length;
    if (wrong.length < 3 || wrong.length < answered / 2) return undefined;
    const steps = wrong.map(failingStep);
    const { test, stage, fault } = steps[steps.length - 1];
    if (steps.some((step) => step.test.fn !== test.fn) || !('actual' in fault)) return undefined;
    const fn = stage === 'decoding' && test.kind === 'round-trip' ? test.decoder : test.fn;
    if (steps.every(({ fault }) => 'actual' in fault && fault.actual === undefined))
      return `${fn} returns nothing. Check that every path ends in a \`return\`; printing the answer does not return it.`;
    const [best] = this.of(failure);
    if (best?.advice && this.share(best) >= 0.95) return `${best.words} ${best.advice}`;
    if (steps.every(({ fault }) => fault.kind === 'misfit' && fault.path.length === 0))
      return `${fn} returns the wrong type: ${kindOf(fault.actual)}, where the task asks for ${kindOf(test.expected)}. Compare its signature with the statement's.`;
    return undefined;
  }
}

export function overflowSlip({ fault, test }: Failure): string | undefined {
  if (fault.kind !== 'threw' || !fault.error.text.includes('Maximum call stack size'))
    return undefined;
  if (inputSize(test) < 2000) return undefined;
  return 'The call stack overflows on a long input. Either a function calls itself once for each item, or a whole array is spread into one call, as in f(...all). Use a loop, or work in pieces.';
}
