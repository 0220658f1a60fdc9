import type { Feedback } from '../../engine/result.js';
import { count } from '../../engine/values/literal.js';

function tally({ passed }: Feedback): string | undefined {
  if (!passed) return undefined;
  const cases = count(passed.of, 'small case');
  return passed.count === passed.of
    ? `It passes the ${cases} that the judge tried.`
    : `It passes ${count(passed.count)} of the ${cases}.`;
}

/** What to show under What, When and Passes, so that nothing is said twice. */
export function observations(feedback: Feedback): {
  what?: string;
  when?: string;
  passes?: string;
} {
  // A known mistake says what is wrong and when, and a pattern holds the count of passes.
  if (feedback.diagnosis) return { when: tally(feedback) };
  const { symptom, pattern, passingCall } = feedback;
  return { what: symptom, when: pattern ?? tally(feedback), passes: passingCall };
}
