// Slips that happen in any exercise. Each sentence states what all the wrong answers have in
// common, so it is true whatever their cause.
import { inputSize } from '../course/test-case.js';
import { equal, isList, isRecord, sizeOf } from '../values/compare.js';
import { keyLiteral, kindOf, literal } from '../values/literal.js';
import { checkAnswer } from '../verdicts/check-answer.js';
import { type Failure, type Finding, failed, type Trial } from '../verdicts/executor.js';

interface Slip {
  /** The answer as it would be without the slip. */
  undo(actual: unknown): unknown;
  say(what: string): string;
}

const isSequence = (value: unknown) => typeof value === 'string' || isList(value);
const items = (value: unknown) =>
  typeof value === 'string' ? value.split('') : isList(value) ? Array.from<unknown>(value) : [];

/** Edits a string or a list as an array, and gives back the same kind. */
function edited(value: unknown, edit: (items: unknown[]) => unknown[]): unknown {
  if (!isSequence(value)) return value;
  return typeof value === 'string' ? edit(items(value)).join('') : edit(items(value));
}

function lowered(value: unknown): unknown {
  if (typeof value === 'number') return value - 1;
  return isList(value) ? items(value).map(lowered) : value;
}

/** `example` is one of the wrong answers. */
function slipsLike(example: unknown): Slip[] {
  const leftIn = (end: 'start' | 'end'): Slip => {
    const at = end === 'start' ? 0 : -1;
    const marker = items(example).at(at);
    return {
      undo: (actual) =>
        edited(actual, (all) => (all.at(at) === marker ? all.toSpliced(at, 1) : all)),
      say: (what) =>
        `${what} is right except for an extra ${literal(marker)} at its ${end}. If that is a marker, take it out before you return.`,
    };
  };
  return [
    {
      undo: (actual) => edited(actual, (all) => all.toReversed()),
      say: (what) =>
        `${what} is the right one backwards. Check which end you fill it from, or which way you sort.`,
    },
    {
      undo: lowered,
      say: (what) =>
        `${what} is too high by one throughout. If you count positions from 1, count from 0.`,
    },
    ...(typeof items(example)[0] === 'object' ? [] : [leftIn('end'), leftIn('start')]),
    {
      undo: (actual) =>
        Array.isArray(actual) && actual.every((item) => typeof item === 'string')
          ? actual.join('')
          : actual,
      say: (what) => `${what} has the right symbols, but in an array. Join them into one string.`,
    },
  ];
}

function overflow({ fault, test }: Failure): string | undefined {
  if (fault.kind !== 'threw' || !fault.error.text.includes('Maximum call stack size'))
    return undefined;
  if (inputSize(test) < 2000) return undefined;
  return 'The call stack overflows on a long input. Either a function calls itself once for each item, or a whole array is spread into one call, as in f(...all). Use a loop, or work in pieces.';
}

/** `findings` are those of a survey, or just the one failure where no small case fails. */
export function recogniseSlip(
  { exercise, group }: Trial,
  failure: Failure,
  findings: Finding[],
): string | undefined {
  const failures = findings.filter(failed);
  const wrong = failures.flatMap(({ fault, test, stage }) =>
    'actual' in fault && test.kind !== 'throws' ? [{ ...fault, test, stage }] : [],
  );
  if (wrong.length === 0) return overflow(failure);
  // A slip spoils most answers. One that fits only a few is a coincidence.
  const answered = findings.filter(({ test }) => test.kind !== 'throws').length;
  if (
    wrong.length < 3 ||
    wrong.length < answered / 2 ||
    wrong.some(({ actual }) => sizeOf(actual) > 100_000)
  )
    return undefined;

  const last = wrong[wrong.length - 1];
  const fn =
    last.stage === 'decoding' && last.test.kind === 'round-trip' ? last.test.decoder : last.test.fn;
  if (wrong.every(({ actual }) => actual === undefined)) {
    return `${fn} returns nothing. Check that every path ends in a \`return\`; printing the answer does not return it.`;
  }

  for (const key of [
    undefined,
    ...(isRecord(last.actual) ? Object.keys(last.actual).slice(0, 8) : []),
  ]) {
    const part = (actual: unknown) =>
      key !== undefined && isRecord(actual) ? actual[key] : actual;
    for (const { undo, say } of slipsLike(part(last.actual))) {
      const mends = wrong.every(({ actual, test, stage }) => {
        const mended =
          key === undefined ? undo(actual) : { ...(actual as object), [key]: undo(part(actual)) };
        return stage === 'decoding'
          ? equal(test.args[0], mended)
          : test.kind === 'call' && !checkAnswer(exercise, group, test, mended);
      });
      if (mends) return say(key === undefined ? 'Your answer' : `Your \`${keyLiteral(key)}\``);
    }
  }

  if (wrong.every((flaw) => flaw.kind === 'misfit' && flaw.path.length === 0)) {
    return `${fn} returns the wrong type: ${kindOf(last.actual)}, where the task asks for ${kindOf(last.test.expected)}. Compare its signature with the statement's.`;
  }
  return undefined;
}
