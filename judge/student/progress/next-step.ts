import { join } from 'node:path';
import type { ExerciseResult } from '../../engine/result.js';
import type { Course } from '../../host/course/course.js';
import { isProgram, programReference } from '../../host/programs/settings.js';
import { command, displayPath } from '../../host/spelling.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { currentExercise } from './standing.js';

/** What to type after a verdict, as a paragraph to print below it. */
export function nextStep(
  course: Course,
  work: string,
  { id, verdict, file }: ExerciseResult,
  hasMend = false,
): string {
  if (verdict === 'judge-error') return '';
  const steps: string[][] = [];
  if (verdict === 'accepted') {
    const next = currentExercise(course, work);
    const solved = !isProgram(course, id) || programReference(course, id);
    if (!course.outline.handout && solved)
      steps.push(['Compare with ours', command('solution', id)]);
    steps.push(
      next ? ['Read the next one', command('show', next)] : ['See all you passed', command('list')],
    );
  } else {
    steps.push(['Read the statement', command('show', id)]);
    steps.push(['Edit', safeLine(displayPath(join(work, file ?? `${id}.ts`)))]);
    steps.push(
      ['Judge it again', command('check', id)],
      [hasMend ? 'See the change' : 'Get a hint', command('hint', id)],
    );
  }
  return `\n${steps.map(([what, how]) => `${`${what}:`.padEnd(20)}${how}\n`).join('')}`;
}
