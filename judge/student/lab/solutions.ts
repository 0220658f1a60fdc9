import { join } from 'node:path';
import type { Author } from '../../engine/authoring/lab.js';
import { filesOf } from '../../engine/course/outline.js';
import { CourseError } from '../../engine/errors.js';
import type { Program } from '../../engine/program.js';
import { judgeExercise } from '../../host/judge.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { bundleExercise } from '../../host/submission/bundle.js';
import { recordVerdict, standings } from '../progress/standing.js';

export interface Solution {
  by: Author;
  program: Program;
}

/** Judges the file only if it has no verdict as it now is. */
async function passes(judge: CourseJudge, work: string, id: string): Promise<boolean> {
  const state = standings(judge.course, work).find((standing) => standing.id === id)?.state;
  if (state !== 'unjudged' && state !== 'edited') return state === 'passed';
  const judged = await judgeExercise(judge, id, work, { feedback: false });
  recordVerdict(work, judged);
  return judged.result.verdict === 'accepted';
}

/** What may stand for an exercise, in the order to try: the learner's if it passes, the reference. */
export async function solutionsOf(
  judge: CourseJudge,
  work: string,
  id: string,
): Promise<Solution[]> {
  const { ids, outline, root } = judge.course;
  // A handout may hold only some of the exercises.
  if (!ids.includes(id)) return [];
  const solutions: Solution[] = [];
  if (await passes(judge, work, id)) {
    const program = await bundleExercise(work, id, judge.course);
    if ('code' in program) solutions.push({ by: 'yours', program });
  }
  if (outline.handout) return solutions;
  const program = await bundleExercise(join(root, 'solutions'), id, judge.course);
  if ('verdict' in program) throw new CourseError(`${filesOf(id).reference}: ${program.message}`);
  return [...solutions, { by: 'reference', program }];
}
