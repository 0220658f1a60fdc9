// Makes a handout's short sequences, in the generator's process.
import { seededRandom } from '../../engine/authoring/random.js';
import type { CaseInput } from '../../engine/authoring/spec.js';
import { partsOf } from '../../engine/classes/sequence.js';
import { inputSize, type TestCase } from '../../engine/course/test-case.js';
import type { Shrinker } from '../../engine/environment.js';
import { callLiteral } from '../../engine/values/literal.js';

const WALKS = 120;
const MOST_STEPS = 16;
/** Each turn of a walk takes one of this many of the boldest cuts. */
const CHOICES = 8;

/** Cuts the cases down at random, by the spec's rules, and keeps the short ones on the way. */
export async function shortSequences(starts: CaseInput[], shrink: Shrinker): Promise<TestCase[]> {
  const random = seededRandom('short');
  const found = new Map<string, TestCase>();
  for (let walk = 0; walk < WALKS; walk++) {
    let test = random.pick(starts);
    for (;;) {
      const size = inputSize(test);
      const cuts = (await shrink(test, 0, CHOICES)).filter((cut) => inputSize(cut) < size);
      if (cuts.length === 0) break;
      const cut = random.pick(cuts);
      if (partsOf(cut).steps.length <= MOST_STEPS) found.set(callLiteral(cut.fn, cut.args), cut);
      test = cut;
    }
  }
  return [...found.values()].sort((a, b) => inputSize(a) - inputSize(b));
}
