import { filesOf } from '../../engine/course/outline.js';
import { functionsOf } from '../../engine/course/test-case.js';
import { readCourseFile } from '../../host/course/course.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { TEMPLATE_FUNCTION, templateFiles } from '../scaffold/template.js';
import type { Problem } from './problem.js';

/** Finds pages that are about another task than the one that is tested. */
export async function checkLeftovers(exercise: CourseExercise, seed: string): Promise<Problem[]> {
  const { course, id, groups } = exercise;
  const tested = new Set<string>();
  for (const group of groups)
    for (const fn of (await exercise.source.cases(group, seed)).flatMap(functionsOf))
      tested.add(fn);

  const { statement, hints, explanation } = filesOf(id);
  const prose = readCourseFile(course, statement).replace(/<!-- (\w+) -->.*?<!-- \/\1 -->/gs, '');
  const unnamed = [...tested].filter((fn) => !prose.includes(fn));
  const problems = unnamed.map((fn) => ({
    file: statement,
    message: `The cases call ${fn}, but the text never names it. Say what it takes and returns.`,
  }));
  if (tested.has(TEMPLATE_FUNCTION)) return problems;
  const template = templateFiles(id);
  for (const file of [hints, explanation].filter(
    (page) => readCourseFile(course, page) === template[page],
  ))
    problems.push({
      file,
      message: 'It is still the example that `new` wrote. Rewrite it for your task.',
    });
  return problems;
}
