import type { Result } from '../../engine/result.js';
import type { TextStyle } from './feedback-text.js';
import { plainStyle, testsOf } from './tests.js';
import { pointsOf, textReport, verdictWords } from './text.js';

/** Unless told otherwise, Gradescope renders output as HTML. */
const AS_TEXT = { output_format: 'text', test_output_format: 'text', test_name_format: 'text' };

/** Gradescope needs `score` or `tests`. A score would read as a mark, so this is one test without. */
export function unmarkedResults(why: string) {
  const output = `There is no mark, because the autograder failed. Please tell your instructor.\n\n${why}`;
  const name = 'No mark: the autograder failed, not your code';
  return { ...AS_TEXT, output, tests: [{ name, status: 'failed', output, visibility: 'visible' }] };
}

export function gradescopeResults(result: Result, style: TextStyle) {
  const { exercises, score } = result;
  if (exercises.some(({ verdict }) => verdict === 'judge-error'))
    return unmarkedResults(textReport(result, plainStyle(style)));
  return {
    ...AS_TEXT,
    score,
    output: exercises
      .map((each) => `${each.id}: ${verdictWords(each.verdict)}, ${pointsOf(each)}`)
      .join('\n'),
    tests: exercises.flatMap((exercise) =>
      testsOf(exercise, style).map((test) => ({
        name: `${exercise.id}: ${test.name}`,
        score: test.score,
        max_score: test.maxScore,
        status: test.verdict === 'accepted' ? 'passed' : 'failed',
        output: test.details,
        output_format: 'text',
        visibility: 'visible',
      })),
    ),
  };
}
