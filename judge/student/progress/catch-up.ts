import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { type Course, resolveId } from '../../host/course/course.js';
import { judgeExercise } from '../../host/judge.js';
import { withJudge } from '../../host/open-judge.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showStatus } from '../../views/terminal/status.js';
import { currentExercise, recordVerdict, standings } from './standing.js';

/** Judges these exercises for the record alone. */
export async function rejudge(course: Course, work: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await withJudge(course, { seed: PRACTICE_SEED }, async (judge) => {
    for (const id of ids) {
      showStatus(`Catching up on your progress: ${id}`);
      const judged = await judgeExercise(judge, id, work, { feedback: false });
      const unstored = recordVerdict(work, judged);
      if (!unstored) continue;
      clearStatus();
      return console.error(safeLine(unstored));
    }
  }).finally(clearStatus);
}

function unjudged(course: Course, work: string): string[] {
  return standings(course, work).flatMap(({ id, state }) => (state === 'unjudged' ? id : []));
}

/** Judges the files that have no verdict, as after the progress file was lost or damaged. */
export function catchUp(course: Course, work: string): Promise<void> {
  return rejudge(course, work, unjudged(course, work));
}

/** The exercise that was typed, else the current one, else the last. */
export async function chooseExercise(
  course: Course,
  work: string,
  typed?: string,
): Promise<string> {
  if (typed !== undefined) return resolveId(course, typed);
  // A single file without a verdict is simply the one that the learner has just written.
  if (unjudged(course, work).length > 1) await catchUp(course, work);
  return currentExercise(course, work) ?? course.ids[course.ids.length - 1];
}
