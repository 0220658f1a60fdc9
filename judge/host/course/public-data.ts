import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { checkAnswer } from '../../engine/verdicts/check-answer.js';
import type { DataFiles } from './data-files.js';
import type { CourseExercise } from './exercise.js';

/**
 * The data files that a handout needs: those that the spec reads to load, and to check answers.
 * What only `cases` reads stays behind. Give it an exercise that has judged nothing yet.
 */
export async function publicData(exercise: CourseExercise): Promise<DataFiles> {
  const { files, seen } = exercise.data;
  for (const group of files.size > 0 && !exercise.program ? exercise.groups : []) {
    for (const test of await exercise.source.cases(group, PRACTICE_SEED))
      checkAnswer(exercise, group, test, test.expected);
  }
  return new Map([...files].filter(([name]) => seen.has(name)));
}
