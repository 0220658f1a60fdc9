import type { Judge } from '../../engine/environment.js';
import type { Program } from '../../engine/program.js';
import type { Limits, NoAnswer } from '../../engine/sandbox/session.js';
import { DEFAULT_MEMORY_MB } from '../../engine/sandbox/session.js';
import { sizeOf } from '../../engine/values/compare.js';

/** The input was too much for the code, which need not be wrong. */
export class TooLarge extends Error {}

/** Nothing is graded here, so these limits only end what would never finish. */
function limitsFor(calls: unknown[][], timeScale: number): Limits {
  const size = sizeOf(calls);
  return {
    timeMs: Math.round((10_000 + size / 20) * timeScale),
    memoryMb: size < 2 ** 20 ? DEFAULT_MEMORY_MB : 4 * DEFAULT_MEMORY_MB,
  };
}

function errorOf(fn: string, cause: NoAnswer): Error {
  switch (cause.kind) {
    case 'time':
    case 'memory':
      return new TooLarge(`${fn} ran out of ${cause.kind}`);
    case 'threw':
      return new Error(`${fn} threw ${cause.error.text.split('\n')[0].slice(0, 200)}`);
    case 'unsendable':
      return new Error(`the answer of ${fn} ${cause.reason}`);
    case 'died':
      return new Error(`${fn} ${cause.reason}`);
  }
}

/** Calls `fn` with each list of arguments, in a fresh sandbox. Throws if an answer is missing. */
export async function callProgram(
  judge: Judge,
  program: Program,
  fn: string,
  calls: unknown[][],
  onAnswer: (count: number) => void,
): Promise<unknown[]> {
  const limits = limitsFor(calls, judge.timeScale);
  const session = await judge.sandbox.open(limits, judge.signal);
  judge.sandbox.refill?.([limits.memoryMb]);
  try {
    const loaded = await session.load(program.code);
    if (loaded.kind !== 'loaded') throw errorOf(program.entry, loaded);
    if (!loaded.functions.includes(fn)) throw new Error(`${program.entry} does not export ${fn}`);
    const answers: unknown[] = [];
    for await (const outcome of session.call(calls.map((args) => ({ fn, args })))) {
      if (outcome.kind !== 'returned') throw errorOf(fn, outcome);
      onAnswer(answers.push(outcome.value));
    }
    return answers;
  } finally {
    session.close();
  }
}
