// Other tools know nothing of exercises and groups. They want a flat list of tests.
import type { ExerciseResult, Verdict } from '../../engine/result.js';
import { noColour } from '../terminal/style.js';
import { feedbackLines, type TextStyle } from './feedback-text.js';
import { groupUsage, noteLines, verdictWords } from './text.js';

export interface Test {
  /** Unique within its exercise. */
  name: string;
  verdict: Verdict;
  score: number;
  maxScore: number;
  cpuMs: number;
  /** Plain text, with no control characters. */
  details: string;
}

/** For text that another program will show, whatever the terminal is like. */
export function plainStyle({ folder }: Pick<TextStyle, 'folder'> = {}): TextStyle {
  return { colour: noColour, width: 100, folder };
}

export function feedbackText({ feedback }: ExerciseResult, style: TextStyle): string {
  return feedback ? feedbackLines(feedback, plainStyle(style)).join('\n') : '';
}

/** One test for each group. A judge-error is one test that is worth nothing, so it costs nothing. */
export function testsOf(exercise: ExerciseResult, style: TextStyle): Test[] {
  const { verdict, groups, feedback } = exercise;
  const why = feedbackText(exercise, style);
  if (verdict === 'judge-error')
    return [{ name: 'not judged', verdict, score: 0, maxScore: 0, cpuMs: 0, details: why }];

  const ran = groups.some((group) => group.verdict !== 'skipped');
  return groups.map((group, i) => {
    const { score, maxScore, cpuMs } = group;
    const test = { name: group.name + (group.stretch ? ' (stretch)' : ''), score, maxScore, cpuMs };
    // If every test were skipped, a file that does not compile would look like a pass.
    if (!ran && i === 0) return { ...test, verdict, details: why };
    const outcome =
      group.verdict === 'skipped'
        ? 'Not run, since an earlier group failed.'
        : `${verdictWords(group.verdict)}: ${groupUsage(group)}`;
    const details = [
      outcome,
      ...(feedback?.group === group.name ? [why] : []),
      ...(i === 0 ? noteLines(exercise, plainStyle()).map((lines) => lines.join('\n')) : []),
    ].join('\n\n');
    return { ...test, verdict: group.verdict, details };
  });
}
