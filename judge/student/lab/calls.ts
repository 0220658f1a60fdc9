import type { Judge } from '../../host/open-judge.js';
import { DEFAULT_MEMORY_MB, type Limits } from '../../host/sandbox/budget.js';
import type { Mishap } from '../../host/sandbox/session.js';
import type { Program } from '../../host/submission/bundle.js';
import { sizeOf } from '../../engine/values/compare.js';

/** The input was too much for the code, which need not be wrong. */
export class TooLarge extends Error {}

/** Nothing is graded here, so these limits only end what would never finish. */
function limitsFor(judge: Judge, calls: unknown[][]): Limits {
  const size = sizeOf(calls);
  return {
    timeMs: Math.round((10_000 + size / 20) * judge.timeScale),
    memoryMb: size < 2 ** 20 ? DEFAULT_MEMORY_MB : 4 * DEFAULT_MEMORY_MB,
  };
}

function errorOf(fn: string, mishap: Mishap): Error {
  switch (mishap.kind) {
    case 'time':
    case 'memory':
      return new TooLarge(`${fn} ran out of ${mishap.kind}`);
    case 'threw':
      return new Error(`${fn} threw ${mishap.error.text.split('\n')[0].slice(0, 200)}`);
    case 'unsendable':
      return new Error(`the answer of ${fn} ${mishap.reason}`);
    case 'died':
      return new Error(`${fn} ${mishap.reason}`);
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
  const limits = limitsFor(judge, calls);
  const session = await judge.pool.open(limits, judge.signal);
  judge.pool.refill([limits.memoryMb]);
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
