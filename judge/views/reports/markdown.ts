import type { ExerciseResult, Result } from '../../engine/result.js';
import type { TextStyle } from './feedback-text.js';
import { plainStyle } from './tests.js';
import { exerciseText, pointsOf, verdictWords } from './text.js';

/** For all the details together. GitHub takes 125,000 characters in a release, and 1 MiB in a summary. */
const MAX_DETAILS = 100_000;

/** Nothing takes effect inside a fence that is longer than any run of backticks within it. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

const row = (exercise: ExerciseResult) =>
  `| ${exercise.id} | ${verdictWords(exercise.verdict)} | ${pointsOf(exercise)} |`;

/** A table of the marks, and then what went wrong. */
export function markdownReport({ exercises, score, maxScore }: Result, style: TextStyle): string {
  const failed = exercises.filter(({ feedback, notes }) => feedback ?? notes);
  const room = MAX_DETAILS / failed.length;
  const details = failed.map((exercise) => {
    const text = exerciseText(exercise, plainStyle(style));
    const whole = fenced(text);
    // A text of backticks is three times as long with its fences.
    return whole.length <= room ? whole : fenced(`${text.slice(0, room / 3)}…`);
  });
  const unmarked = exercises.some(({ verdict }) => verdict === 'judge-error');
  const table = ['| exercise | verdict | points |', '| --- | --- | ---: |', ...exercises.map(row)];
  const heading = `## ${unmarked ? 'No mark: the judge failed' : `${score}/${maxScore} points`}`;
  return `${[heading, table.join('\n'), ...details].join('\n\n')}\n`;
}
