// Without the reference, nothing can say what a cut sequence should give. So a handout carries
// short ones that are answered already, and a long failure is traded for one of those.
import { inputSize, type TestCase } from '../course/test-case.js';
import type { CaseSource, Shrinker } from '../environment.js';
import { isSequence } from './sequence.js';

/** Their name among an exercise's prepared data. */
export const SHORT_SEQUENCES = 'short-sequences';

/** `load` gives them shortest first. It is not called for a function, whose handout may lack them. */
export function readyShrinker(load: () => Promise<TestCase[]>): CaseSource['withShrinker'] {
  const shrinker: Shrinker = async (test, skip, take) => {
    const size = inputSize(test);
    return (isSequence(test) ? await load() : [])
      .filter((other) => other.fn === test.fn && inputSize(other) < size)
      .slice(skip, skip + take);
  };
  return (job) => job(shrinker);
}
