// The edit that would mend a learner's code. Feedback names only its line, and `hint` gives it away.
import { digestSources } from '../../engine/program.js';
import type { Course } from '../../host/course/course.js';
import type { Judged } from '../../host/judge.js';
import { updateProgress } from './progress.js';
import { standings } from './standing.js';

export function recordMend(work: string, { result, sources, mend }: Judged): void {
  if (mend)
    updateProgress(work, result.id, { mend: { words: mend, digest: digestSources(sources) } });
}

/** Undefined unless the files are still those that it was found for. */
export function mendOf(course: Course, work: string, id: string): string | undefined {
  const { state, entry } = standings(course, work)[course.ids.indexOf(id)];
  const isCurrent =
    (state === 'failing' || state === 'passed') && entry.mend?.digest === entry.judged?.digest;
  return isCurrent ? entry.mend?.words : undefined;
}
