import { upToFailingStep } from '../classes/describe-step.js';
import { inputSize } from '../course/test-case.js';
import type { CaseSource } from '../environment.js';
import {
  type Executor,
  type Failure,
  type Finding,
  failed,
  verdictOf,
} from '../verdicts/executor.js';

/** The sizes of all the inputs that are tried, each with something for the trying itself. */
const [BUDGET, PER_CASE] = [4_000_000, 2500];
/** Only code that is slow as well as wrong meets this, and its call may then differ from run to run. */
const LAST_RESORT_MS = 20_000;
const MOST_NEIGHBOURS = 3;

export interface Shrunk {
  failure: Failure;
  /** The last smaller inputs that were tried, and passed. */
  neighbours: Finding[];
}

/** Cuts the input down, through valid inputs, for as long as the code fails with the same verdict. */
export async function shrink(
  source: CaseSource,
  executor: Executor,
  start: Failure,
): Promise<Shrunk> {
  if (!source.withShrinker) return { failure: start, neighbours: [] };
  const began = performance.now();
  return source.withShrinker(async (shrinker) => {
    let [best, skip, left] = [upToFailingStep(start), 0, BUDGET];
    let neighbours: Finding[] = [];
    while (left > 0 && performance.now() - began < LAST_RESORT_MS) {
      const { expected: _, ...test } = best.test;
      const size = inputSize(test);
      const take = size > 5000 ? 2 : 32;
      const offered = await shrinker(test, skip, take);
      if (offered.length === 0) break;
      left -= offered.reduce((sum, other) => sum + inputSize(other) + PER_CASE, 0);
      const findings = await executor.executeAll(
        offered.filter((other) => inputSize(other) < size),
      );
      const next = findings
        .filter(failed)
        .find(({ fault }) => verdictOf(fault) === verdictOf(start.fault));
      neighbours = [...neighbours, ...findings.filter((each) => !failed(each))].slice(
        -MOST_NEIGHBOURS,
      );
      [best, skip] = next ? [upToFailingStep(next), 0] : [best, skip + take];
    }
    return { failure: best, neighbours };
  });
}
