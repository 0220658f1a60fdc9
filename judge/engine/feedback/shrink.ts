import { inputSize, type TestCase } from '../course/test-case.js';
import { withWorkshop } from '../../host/cases/generator.js';
import { type Failure, failed, type Runner, type Trial, verdictOf } from '../verdicts/executor.js';
import { decode } from '../values/decode.js';
import { TRUSTED_LIMIT } from '../values/format.js';

/** Past this, only a search that is getting somewhere goes on, and then not past the second. */
const [PATIENCE_MS, LONGEST_MS] = [2000, 8000];
/** An input this small is cheap to search to the end. */
const SMALL = 200;

/** Cuts the input down, through valid inputs, for as long as the code fails with the same verdict. */
export function shrink({ exercise }: Trial, runner: Runner, start: Failure): Promise<Failure> {
  const began = performance.now();
  return withWorkshop(exercise, async (workshop) => {
    let [best, skip] = [start, 0];
    const promising = () => skip === 0 || inputSize(best.test) <= SMALL;
    while (performance.now() - began < (promising() ? LONGEST_MS : PATIENCE_MS)) {
      const { expected: _, ...test } = best.test;
      const take = inputSize(test) > 5000 ? 2 : 32;
      const bytes = await workshop({ op: 'shrink', test, skip, take });
      const offered = decode(bytes, TRUSTED_LIMIT) as TestCase[];
      if (offered.length === 0) break;
      const findings = await runner.examineAll(
        offered.filter((other) => inputSize(other) < inputSize(test)),
      );
      const next = findings
        .filter(failed)
        .find(({ fault }) => verdictOf(fault) === verdictOf(start.fault));
      [best, skip] = next ? [next, 0] : [best, skip + take];
    }
    return best;
  });
}
