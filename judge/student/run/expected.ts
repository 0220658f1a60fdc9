// What the reference answers to a learner's own input.
import { isSequence } from '../../engine/classes/sequence.js';
import { inputSize, type TestCase } from '../../engine/course/test-case.js';
import { optional } from '../../engine/feedback/optional.js';
import type { Call } from '../../engine/sandbox/session.js';
import { equal, firstDifference } from '../../engine/values/compare.js';
import { decode } from '../../engine/values/decode.js';
import { excerpt } from '../../engine/values/excerpt.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import { literal } from '../../engine/values/literal.js';
import { checkAnswer } from '../../engine/verdicts/check-answer.js';
import { withGenerator } from '../../host/cases/generator.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { transcriptOf } from './sequence.js';

/** The reference is not run on a larger input, so that it adds no long wait. */
const LARGEST = 1_000_000;
const LONGEST_SHOWN = 400;

function inWords(
  exercise: CourseExercise,
  test: TestCase,
  outcome: { value: unknown } | undefined,
) {
  const { expected } = test;
  const group = { ...exercise.groups[0], check: {} };
  const isRight = outcome && !checkAnswer(exercise, group, test, outcome.value);
  const verdict = !isRight
    ? ''
    : isSequence(test) || equal(expected, outcome.value)
      ? '\nYour answer is the same.'
      : '\nYour answer differs, and is right too.';
  if (isSequence(test))
    return isRight ? verdict.trim() : `Expected:\n${transcriptOf(test, expected).text}`;
  const whole = literal(expected);
  const focus = outcome && firstDifference(expected, outcome.value);
  return `Expected: ${whole.length <= LONGEST_SHOWN ? whole : excerpt(expected, focus)}${verdict}`;
}

/**
 * Undefined where there is none to give: in a handout, for a learner's own helper, or where each
 * learner chooses the format. `tests` are the exercise's cases that use the function.
 */
export async function expectedText(
  exercise: CourseExercise,
  tests: TestCase[],
  call: Call,
  outcome?: { value: unknown },
): Promise<string | undefined> {
  const test = { kind: 'call', ...call } as const;
  const hasAnswer = tests.some(({ kind, fn }) => kind === 'call' && fn === call.fn);
  if (exercise.course.outline.handout || !hasAnswer || inputSize(test) > LARGEST) return undefined;
  return optional(undefined, async () => {
    const bytes = await withGenerator(exercise, (generate) => generate({ op: 'answer', test }));
    const [answered] = decode(bytes, TRUSTED_LIMIT) as TestCase[];
    if (!answered) return 'The statement rules this input out, so no answer is expected.';
    return inWords(exercise, answered, outcome);
  });
}
