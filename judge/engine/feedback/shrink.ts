import { upToFailingStep } from '../classes/describe-step.js';
import { inputSize } from '../course/test-case.js';
import type { CaseSource } from '../environment.js';
import { type Executor, type Failure, failed, verdictOf } from '../verdicts/executor.js';

/** Past this, only a search that is getting somewhere goes on, and then not past the second. */
const [PATIENCE_MS, LONGEST_MS] = [2000, 8000];
/** An input this small is cheap to search to the end. */
const SMALL = 200;

/** Cuts the input down, through valid inputs, for as long as the code fails with the same verdict. */
export async function shrink(
  source: CaseSource,
  executor: Executor,
  start: Failure,
): Promise<Failure> {
  if (!source.withShrinker) return start;
  const began = performance.now();
  return source.withShrinker(async (shrinker) => {
    let [best, skip] = [upToFailingStep(start), 0];
    const promising = () => skip === 0 || inputSize(best.test) <= SMALL;
    while (performance.now() - began < (promising() ? LONGEST_MS : PATIENCE_MS)) {
      const { expected: _, ...test } = best.test;
      const take = inputSize(test) > 5000 ? 2 : 32;
      const offered = await shrinker(test, skip, take);
      if (offered.length === 0) break;
      const findings = await executor.executeAll(
        offered.filter((other) => inputSize(other) < inputSize(test)),
      );
      const next = findings
        .filter(failed)
        .find(({ fault }) => verdictOf(fault) === verdictOf(start.fault));
      [best, skip] = next ? [upToFailingStep(next), 0] : [best, skip + take];
    }
    return best;
  });
}
