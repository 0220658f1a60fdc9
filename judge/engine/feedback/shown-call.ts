// Which calls are shown, and how they are written.
import { distance } from 'fastest-levenshtein';
import { isSequence } from '../classes/sequence.js';
import { inputSize, type TestCase } from '../course/test-case.js';
import { isList, sizeOf } from '../values/compare.js';
import { excerpt } from '../values/excerpt.js';
import { callLiteral, count, literal, quote } from '../values/literal.js';
import { type Failure, type Finding, failed } from '../verdicts/executor.js';
import type { Symptoms } from './symptoms/symptoms.js';

/** The largest input that is written out in a call. */
export const PASTEABLE = 600;
/** From this many equal items on, they are written as a run. */
const RUN = 16;
/** How many more symbols it is worth reading, to see the symptom clearly. */
const WORTH_OF_CLARITY = 12;
/** A passing call is shown if this many symbols or fewer set it apart. */
const NEAR = 3;

/** Splits a list into its long runs and the stretches between them. */
function piecesOf(items: ArrayLike<unknown>): { from: number; to: number; isRun: boolean }[] {
  const pieces: ReturnType<typeof piecesOf> = [];
  for (let from = 0, to = 0; from < items.length; from = to) {
    while (to < items.length && Object.is(items[to], items[from])) to++;
    const [last, isRun] = [pieces.at(-1), to - from >= RUN];
    if (last && !last.isRun && !isRun) last.to = to;
    else pieces.push({ from, to, isRun });
  }
  return pieces;
}

/** As `literal`, but with 256 sevens as `Array(256).fill(7)`. */
function withRuns(value: unknown): string {
  const pieces = typeof value === 'string' || isList(value) ? piecesOf(value) : [];
  if (!pieces.some(({ isRun }) => isRun)) return literal(value);
  if (typeof value === 'string')
    return pieces
      .map(({ from, to, isRun }) =>
        isRun ? `${quote(value[from])}.repeat(${to - from})` : quote(value.slice(from, to)),
      )
      .join(' + ');
  const items = Array.from(value as unknown[]);
  const type = Array.isArray(value) ? 'Array' : (value as object).constructor.name;
  if (pieces.length === 1) return `new ${type}(${items.length}).fill(${literal(items[0])})`;
  const parts = pieces.flatMap(({ from, to, isRun }) =>
    isRun
      ? [`...new Array(${to - from}).fill(${literal(items[from])})`]
      : items.slice(from, to).map(literal),
  );
  return type === 'Array' ? `[${parts.join(', ')}]` : `${type}.of(${parts.join(', ')})`;
}

function sketch(value: unknown): string {
  if (sizeOf(value) <= 40) return excerpt(value);
  const size =
    typeof value === 'string'
      ? count(value.length, 'symbol')
      : isList(value) && count(value.length, 'item');
  return `${excerpt(value, [], 32)}${size ? ` /* ${size} */` : ''}`;
}

export function callText({ test, stage }: Pick<Finding, 'test' | 'stage'>): string {
  const isWhole = inputSize(test) <= PASTEABLE;
  if (isSequence(test) && isWhole) return callLiteral(test.fn, test.args);
  const call = `${test.fn}(${test.args.map(isWhole ? withRuns : sketch).join(', ')})`;
  return stage === 'decoding' && test.kind === 'round-trip' ? `${test.decoder}(${call})` : call;
}

/** With the decoder of a round trip, which a copy runs in the same go as the encoder. */
export const wholeCallText = (test: TestCase) => callText({ test, stage: 'decoding' });

/** The size, with each symbol that is hard to read counted three times. */
function effort(test: TestCase): number {
  const texts = test.args.flat().filter((arg) => typeof arg === 'string');
  return inputSize(test) + 2 * (texts.join('').match(/[^!-~]/g)?.length ?? 0);
}

/** A small and plain one, on which the symptom can be seen. */
export function easiestOf(failures: Failure[], symptoms: Symptoms): Failure {
  const efforts = failures.map(({ test }) => effort(test));
  // Finding the symptoms of a large answer takes long, and could not make it the easiest.
  const hopeless = Math.min(...efforts) + WORTH_OF_CLARITY;
  const burdens = failures.flatMap((failure, i) =>
    efforts[i] > hopeless
      ? []
      : { failure, burden: efforts[i] - WORTH_OF_CLARITY * symptoms.clarity(failure) },
  );
  return burdens.sort((a, b) => a.burden - b.burden)[0].failure;
}

/** A value with one character for each symbol or number, to measure how alike two values are. */
function outline(value: unknown): string {
  if (typeof value === 'string') return `${value}\uffff`;
  if (typeof value === 'number') return String.fromCharCode(value % 65_521);
  const parts = isList(value) ? Array.from<unknown>(value) : Object.values(value ?? {});
  return `${parts.map(outline).join('')}\uffff`;
}

/** The passing call that is most like the failing one, if any is much like it. */
export function nearestPass({ test }: Failure, findings: Finding[]): string | undefined {
  const size = inputSize(test);
  if (size > PASTEABLE) return undefined;
  const own = outline(test.args);
  const near = findings
    .filter((each) => !failed(each) && each.test.kind !== 'throws')
    .filter((each) => inputSize(each.test) > 0 && Math.abs(inputSize(each.test) - size) <= NEAR)
    .map((each) => ({ each, apart: distance(own, outline(each.test.args)) }))
    .filter(({ apart }) => apart > 0 && apart <= NEAR)
    .map(({ each, apart }) => ({ each, apart: apart + Math.abs(effort(each.test) - size) / 8 }));
  const [nearest] = near.sort((a, b) => a.apart - b.apart);
  const text = nearest && wholeCallText(nearest.each.test);
  return text && text.length <= 120 ? text : undefined;
}
