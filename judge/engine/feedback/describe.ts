import { describeSteps } from '../classes/describe-step.js';
import { exportOf, isSequence, partsOf } from '../classes/sequence.js';
import { limitsOf } from '../course/spec.js';
import { inputSize } from '../course/test-case.js';
import { locateError, locationIn, type Program } from '../program.js';
import type { Feedback } from '../result.js';
import { refusalIn } from '../sandbox/builtins.js';
import { BUNDLE_NAME } from '../sandbox/inside.js';
import type { NoAnswer } from '../sandbox/session.js';
import { locateFrames } from '../stack.js';
import { firstDifference, isList, type Path, partAt } from '../values/compare.js';
import { excerpt } from '../values/excerpt.js';
import { count, kindOf, pathLiteral } from '../values/literal.js';
import { toleranceInWords } from '../values/tolerance.js';
import type { Flaw } from '../verdicts/check-answer.js';
import type { Failure, Trial } from '../verdicts/executor.js';
import { describeMissingExport } from './exports.js';
import { callText } from './shown-call.js';
import { TINY } from './signature.js';

/** A part of an answer in words: "item 2", "`last`". */
function partName(path: Path): string {
  const [only] = path;
  if (path.length === 1 && typeof only === 'number') return `item ${count(only)}`;
  return `\`${pathLiteral(path).replace(/^\./, '')}\``;
}

function whereItDiffers(expected: unknown, actual: unknown, path: Path): string {
  const at = path.at(-1);
  if (typeof at === 'object' && 'member' in at) {
    const outer = path.slice(0, -1);
    const holder = outer.length > 0 ? partName(outer).replace(/^i/, 'I') : 'It';
    const member = `${partAt(expected, outer) instanceof Map ? 'the key ' : ''}${excerpt(at.member)}`;
    return at.missing
      ? ` ${holder} lacks ${member}.`
      : ` ${holder} holds ${member}, which is one too many.`;
  }
  if (typeof at !== 'number') return path.length > 0 ? ` It differs in ${partName(path)}.` : '';
  const [want, got] = [expected, actual].map((value) =>
    partAt(value, path.slice(0, -1)),
  ) as ArrayLike<unknown>[];
  const within = path.length > 1 ? ` of ${partName(path.slice(0, -1))}` : '';
  const lengths =
    want.length === got.length
      ? ''
      : ` The length${within} is ${count(got.length)}, and should be ${count(want.length)}.`;
  if (at >= want.length || at >= got.length) return lengths;
  // Two letters from different alphabets can look the same.
  const code = (text: ArrayLike<unknown>) =>
    `U+${(text as string).charCodeAt(at).toString(16).toUpperCase().padStart(4, '0')}`;
  const unusual = typeof want === 'string' && /[^ -~]/.test(`${want[at]}${got[at]}`);
  return ` It first differs at position ${count(at)}${within}${unusual ? `: ${code(got)} in place of ${code(want)}` : ''}.${lengths}`;
}

function describeFlaw({ test, stage }: Failure, flaw: Flaw, fn: string): Feedback {
  const { actual } = flaw;
  if (flaw.kind === 'did-not-throw') {
    const why = test.kind === 'throws' && test.reason ? `, because ${test.reason}` : '';
    return {
      message: `${fn} must throw an error on this input${why}, but it returned.`,
      expected: 'an error',
      actual: excerpt(actual),
    };
  }
  const expected = stage === 'decoding' ? test.args[0] : test.expected;
  // Where the learner may choose the bytes, the reference's are nothing to aim at.
  const chosen = flaw.kind === 'rejected' && expected instanceof Uint8Array;
  const comparable = !chosen && (test.kind === 'call' || stage === 'decoding');
  const known = flaw.kind === 'differs' ? flaw.path : undefined;
  const difference = known ?? (comparable ? firstDifference(expected, actual) : undefined);
  const path = flaw.kind === 'misfit' ? flaw.path : (difference ?? []);
  const values = {
    expected: comparable ? excerpt(expected, path) : undefined,
    actual: excerpt(actual, path),
  };
  if (flaw.kind === 'rejected') {
    return {
      message: `${fn} gave a wrong answer. ${flaw.complaint
        .slice(0, 500)
        .replace(/^./, (first) => first.toUpperCase())
        .replace(/[^.?!]$/, '$&.')}`,
      ...values,
    };
  }
  if (flaw.kind === 'differs') {
    const what =
      stage === 'decoding'
        ? `${fn} did not give back what ${test.fn} was given.`
        : `${fn} gave a wrong answer.`;
    const apart = stage === 'decoding' ? ' The two run in separate processes.' : '';
    const inexact = flaw.tolerance && typeof partAt(actual, path) === 'number';
    const margin = inexact ? ` A number ${toleranceInWords(flaw.tolerance)}.` : '';
    return { message: what + whereItDiffers(expected, actual, path) + margin + apart, ...values };
  }
  const got = partAt(actual, path);
  if (path.length === 0)
    return {
      message: `${fn} returned ${kindOf(got)}, and should return ${kindOf(expected)}.`,
      ...values,
    };
  const holder = partAt(expected, path.slice(0, -1));
  const want = partAt(expected, path) ?? (isList(holder) ? holder[0] : undefined);
  const problem = ArrayBuffer.isView(holder)
    ? `${excerpt(got)}, which does not fit ${kindOf(holder)}`
    : `${kindOf(got)}, and should be ${kindOf(want)}`;
  return { message: `In what ${fn} returned, ${partName(path)} is ${problem}.`, ...values };
}

export function isUnwritten({ fault }: Failure): boolean {
  return fault.kind === 'threw' && /^Error: TODO\b/.test(fault.error.text);
}

/** The learner's lines that led to the one that threw. */
function callersIn({ map, sources }: Program, stack: string): string {
  const places = locateFrames(stack, BUNDLE_NAME, map).flatMap(
    ({ file, line, column }) => locationIn(sources, file, line, column) ?? [],
  );
  const names = places.map(
    ({ file, line }) => `line ${line}${file === places[0].file ? '' : ` of ${file}`}`,
  );
  const callers = [...new Set(names)].slice(1, 3);
  return callers.length > 0
    ? `\nThe line that threw was reached from ${callers.join(', and that from ')}.`
    : '';
}

function describeNoAnswer(
  { judge, group, program }: Trial,
  failure: Failure,
  cause: NoAnswer,
  who: string,
): Feedback {
  const limits = limitsOf(group, judge.timeScale);
  const loading = failure.stage === 'loading';
  const endless = loading || (inputSize(failure.test) <= TINY && !group.timed);
  const advice = endless ? ' Look for a loop that never ends.' : '';
  switch (cause.kind) {
    case 'threw': {
      const location = locateError(program, cause.error.stack);
      const refusal = refusalIn(cause.error.text);
      if (refusal) return { message: refusal, location };
      if (isUnwritten(failure))
        return {
          message: `${who} is not written yet. Replace the \`throw\` with your code.`,
          location,
        };
      const forbidden = cause.error.text.startsWith('EvalError')
        ? ' The judge does not allow eval or new Function.'
        : '';
      const callers = callersIn(program, cause.error.stack);
      return {
        message: `${who} threw ${cause.error.text.slice(0, 1000)}${forbidden}${callers}`,
        location,
      };
    }
    case 'died':
      return { message: `${who} ${cause.reason}, so there is no answer to judge.` };
    case 'unsendable':
      return { message: `The answer of ${who} ${cause.reason}.` };
    case 'memory':
      if (cause.keptMb)
        return {
          message: `${who} still holds ${cause.keptMb} MB when its work is done, and group ${group.name} allows ${limits.keptMb} MB. Whatever a field, a top-level variable or a stored function can reach counts.`,
        };
      return {
        message: `${who} needed more than the ${limits.memoryMb} MB of memory that group ${group.name} allows.${advice}`,
      };
    case 'time': {
      if (cause.waiting)
        return {
          message: `${who} waits for something that never comes. Look for a promise that is never settled.`,
        };
      const limit = `the ${count(limits.timeMs)} ms of CPU time that group ${group.name} allows`;
      if (failure.finished)
        return {
          message: `Every answer was right, but together the calls took more than ${limit}.`,
        };
      return { message: `${who} was still running after ${limit}.${advice}` };
    }
  }
}

function describeCall(trial: Trial, failure: Failure): Feedback {
  const { fault, test, stage } = failure;
  if (fault.kind === 'not-exported')
    return describeMissingExport(trial.program, fault, isSequence(test) ? 'class' : 'function');
  const fn = stage === 'decoding' && test.kind === 'round-trip' ? test.decoder : test.fn;
  const caller = isSequence(test) && partsOf(test).steps.length > 0 ? exportOf(test) : fn;
  const who = stage === 'loading' ? `The top level of ${trial.program.entry}` : caller;
  return {
    ...('actual' in fault
      ? describeFlaw(failure, fault, fn)
      : describeNoAnswer(trial, failure, fault, who)),
    call: stage === 'loading' || failure.finished ? undefined : callText(failure),
    output: failure.output || undefined,
  };
}

/** What happened, in words and values, without running anything more. */
export function describe(trial: Trial, failure: Failure): Feedback {
  return describeSteps(failure, (call) => describeCall(trial, call));
}
