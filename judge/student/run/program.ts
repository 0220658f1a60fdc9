// `run` for a program: it gets the learner's own input, and its output is passed on.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { MAIN } from '../../engine/authoring/program.js';
import type { Exercise } from '../../engine/environment.js';
import { UsageError } from '../../engine/errors.js';
import type { Program } from '../../engine/program.js';
import { describeEnd } from '../../engine/programs/describe.js';
import type { Feedback } from '../../engine/result.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { compileProgram } from '../../host/programs/judge.js';
import { safeText } from '../../views/terminal/safe-text.js';

const LIMITS = { timeMs: 120_000, memoryMb: 1024 };

/** From a file, else the words as one line, else standard input. */
export async function programInput(
  words: string[],
  { file, args, inspect }: { file?: string; args?: string; inspect?: boolean },
): Promise<Uint8Array> {
  if (args !== undefined || inspect)
    throw new UsageError(
      `${inspect ? '--inspect' : '--args'} is for functions, and this exercise is a program. Give its input with --file.`,
    );
  if (file !== undefined && words.length > 0)
    throw new UsageError('Give the input either with --file or as words, not both.');
  if (file !== undefined) return readFileSync(file);
  if (words.length > 0) return Buffer.from(`${words.join(' ')}\n`);
  const end = process.platform === 'win32' ? 'Ctrl-Z and Enter' : 'Ctrl-D';
  if (process.stdin.isTTY) console.error(`Type the input, then press ${end}.`);
  return buffer(process.stdin);
}

export async function runProgram(
  given: CourseJudge,
  exercise: Exercise,
  program: Program,
  input: Uint8Array,
): Promise<{ value: Uint8Array } | Feedback> {
  const judge = await compileProgram(given, exercise, program);
  if ('verdict' in judge) return judge;
  const session = await judge.sandbox.open(LIMITS);
  session.onPrint = (text) => process.stdout.write(safeText(text));
  await session.load(program.code);
  const outcome = await session
    .callOnce({ fn: MAIN, args: [input] })
    .finally(() => session.close());
  process.stderr.write(safeText(outcome.output));
  if (outcome.kind === 'returned') return { value: outcome.value as Uint8Array };
  return describeEnd(program, LIMITS, outcome, outcome.output);
}
