import type { Comparison } from '../authoring/program.js';
import { limitsOf } from '../course/spec.js';
import { locateError, type Program } from '../program.js';
import type { Feedback } from '../result.js';
import type { Limits, NoAnswer } from '../sandbox/session.js';
import { excerpt } from '../values/excerpt.js';
import { count } from '../values/literal.js';
import type { Failure, Trial } from '../verdicts/executor.js';
import { comparisonOf } from './check-output.js';
import { bytesOf, firstDifferentToken, type Text, textOf, toleranceNote } from './compare.js';
import { locateInMessage } from './locate.js';
import type { ProgramRules, ProgramTest } from './rules.js';

const NEWLINE = 10;
/** Of a long line, only this many bytes each side of the difference are read. */
const NEAR = 2000;

/** The line that holds byte `at`, with its number, shown around that byte. */
function lineAt(bytes: Uint8Array, at: number, withBreak: boolean) {
  const start = at === 0 ? 0 : bytes.lastIndexOf(NEWLINE, at - 1) + 1;
  const next = bytes.indexOf(NEWLINE, at);
  const end = next < 0 ? bytes.length : next + (withBreak ? 1 : 0);
  let number = 1;
  for (let i = 0; i < start; i++) if (bytes[i] === NEWLINE) number++;
  const before = textOf(bytes.subarray(Math.max(start, at - NEAR), at));
  const line = before + textOf(bytes.subarray(at, Math.min(end, at + NEAR)));
  return { number, text: excerpt(withBreak ? line : line.replace(/\r$/, ''), [before.length]) };
}

function describeDifference(expected: Text, actual: Text, rules: Comparison): Feedback {
  const [want, got] = [bytesOf(expected), bytesOf(actual)];
  const found = firstDifferentToken(want, got, rules) ?? { expected: [0, 0], actual: [0, 0] };
  let [[i, wantEnd], [j, gotEnd]] = [found.expected, found.actual];
  while (i < wantEnd - 1 && j < gotEnd - 1 && want[i] === got[j]) [i, j] = [i + 1, j + 1];
  const exact = !!rules.spaceSensitive;
  const [wanted, given] = [lineAt(want, i, exact), lineAt(got, j, exact)];
  if (j === got.length && (!exact || j === 0)) {
    const how = textOf(got).trim() ? 'The output ends too soon' : 'The program printed nothing';
    const message = `${how}. Line ${count(wanted.number)} of the answer is not in it.`;
    return { message, expected: wanted.text, actual: 'the end of the output' };
  }
  const line = `Line ${count(given.number)} of the output`;
  if (i === want.length && !exact) {
    const message = `${line} goes on after the answer has ended.`;
    return { message, expected: 'the end of the output', actual: given.text };
  }
  const other = wanted.number === given.number ? '' : ` from line ${wanted.number} of the answer`;
  return {
    message: `${line} is the first that differs${other}.${toleranceNote(rules)}`,
    expected: wanted.text,
    actual: given.text,
  };
}

/** Why a program gave no output to judge. `stderr` may say where. */
export function describeEnd(
  program: Program,
  { timeMs, memoryMb }: Limits,
  cause: NoAnswer,
  stderr: string,
): Feedback {
  if (cause.kind === 'memory')
    return { message: `The program took more than its ${count(memoryMb)} MB of memory.` };
  if (cause.kind === 'time') {
    const message = cause.waiting
      ? 'The program waits for something that never comes.'
      : `The program was still running after its ${count(timeMs)} ms of CPU time.`;
    return { message };
  }
  const location = program.map
    ? locateError(program, stderr)
    : locateInMessage(program.sources, stderr);
  const reason = cause.kind === 'threw' ? `threw ${cause.error.text}` : cause.reason;
  return { message: `The program ${reason}.`, location };
}

/** What happened on one test, without its input. */
export function describeFailure(trial: Trial, failure: Failure): Feedback {
  const { judge, exercise, group, program } = trial;
  const { fault } = failure;
  const limits = limitsOf(group, judge.timeScale);
  // The frames of a bundle mean nothing to its author, and `location` has the one that does.
  const stderr = program.map ? failure.output.replace(/^ +at .*\n?/gm, '') : failure.output;
  const output = stderr || undefined;
  if (failure.finished) {
    const limit = `the ${count(limits.timeMs)} ms of CPU time that each may take`;
    return { message: `Every output was right, but one test took more than ${limit}.` };
  }
  if (fault.kind === 'rejected') {
    const message = `The output is wrong. ${fault.complaint.slice(0, 500)}`.trim();
    return { message, actual: excerpt(textOf(fault.actual as Text).slice(0, NEAR)), output };
  }
  if (fault.kind === 'differs') {
    const rules = comparisonOf(exercise.program as ProgramRules, group);
    const { expected } = failure.test as ProgramTest;
    return { ...describeDifference(expected, fault.actual as Text, rules), output };
  }
  return { ...describeEnd(program, limits, fault as NoAnswer, failure.output), output };
}
