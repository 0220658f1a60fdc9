import type { Course } from '../../host/course/course.js';
import { hintsOf } from '../../host/course/hints.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { entryOf, readProgress, updateProgress } from './progress.js';

export interface Hints {
  /** As Markdown, the newest last. */
  shown: string[];
  total: number;
  /** Why the next request will give the same hint again. */
  unstored?: string;
}

/** The hints that the learner has seen, and one more if there is one. */
export function revealHint(course: Course, work: string, id: string): Hints {
  const all = hintsOf(course, id);
  const shown = all.slice(0, (entryOf(readProgress(work), id).hints ?? 0) + 1);
  return { shown, total: all.length, unstored: updateProgress(work, id, { hints: shown.length }) };
}

/** `more` tells how to get another. */
export function hintCount({ shown, total, unstored }: Hints, more: string): string {
  if (total === 0) return 'This exercise has no hints.';
  const onward = unstored ? safeLine(unstored) : more;
  return `Hint ${shown.length} of ${total}. ${shown.length < total ? onward : 'That was the last.'}`;
}
