import type { Course } from '../../host/course/course.js';
import { hintsOf } from '../../host/course/hints.js';
import type { TextStyle } from '../../views/reports/feedback-text.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { wrap } from '../../views/terminal/style.js';
import { mendOf } from './mend.js';
import { entryOf, readProgress, updateProgress } from './progress.js';

export interface Hints {
  /** As Markdown, the newest last. */
  shown: string[];
  total: number;
  /** The edit behind the line that the feedback pointed at. It quotes the learner's code. */
  mend?: string;
  /** Why the next request will give the same hint again. */
  unstored?: string;
}

/** The hints that the learner has seen, and one more if there is one. */
export function revealHint(course: Course, work: string, id: string): Hints {
  const all = hintsOf(course, id);
  const shown = all.slice(0, (entryOf(readProgress(work), id).hints ?? 0) + 1);
  const unstored = updateProgress(work, id, { hints: shown.length });
  return { shown, total: all.length, mend: mendOf(course, work, id), unstored };
}

/** `more` tells how to get another. */
export function hintCount({ shown, total, unstored }: Hints, more: string): string {
  if (total === 0) return 'This exercise has no hints.';
  const onward = unstored ? safeLine(unstored) : more;
  return `Hint ${shown.length} of ${total}. ${shown.length < total ? onward : 'That was the last.'}`;
}

export function mendLines({ mend }: Hints, { colour, width }: TextStyle): string[] {
  if (!mend) return [];
  const caution =
    'Work out why that helps before you make it: a change can pass the small cases and still be wrong.';
  return [colour.bold('The small change'), '', ...wrap(`${safeLine(mend)} ${caution}`, width), ''];
}
