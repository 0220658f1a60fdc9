import { isSequence, partsOf } from '../../engine/classes/sequence.js';
import { filesOf } from '../../engine/course/outline.js';
import { functionsOf } from '../../engine/course/test-case.js';
import { readCourseFile } from '../../host/course/course.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { KINDS } from '../scaffold/kinds.js';
import type { Problem } from './problem.js';

/** Finds pages that are about another task than the one that is tested. */
export async function checkLeftovers(exercise: CourseExercise, seed: string): Promise<Problem[]> {
  const { course, id, groups } = exercise;
  const tested = new Set<string>();
  for (const group of groups) {
    for (const test of await exercise.source.cases(group, seed)) {
      for (const fn of functionsOf(test)) tested.add(fn);
      if (isSequence(test)) for (const [member] of partsOf(test).steps) tested.add(member);
    }
  }

  const { statement, hints, explanation } = filesOf(id);
  const prose = readCourseFile(course, statement).replace(/<!-- (\w+) -->.*?<!-- \/\1 -->/gs, '');
  const unnamed = [...tested].filter((fn) => !prose.includes(fn));
  const problems = unnamed.map((fn) => ({
    file: statement,
    message: `The cases call ${fn}, but the text never names it. Say what it takes and returns.`,
  }));
  const templates = Object.values(KINDS)
    .filter(({ tests }) => tests && !tested.has(tests))
    .map(({ files }) => files(id));
  for (const file of [hints, explanation].filter((page) =>
    templates.some((template) => readCourseFile(course, page) === template[page]),
  ))
    problems.push({
      file,
      message: 'It is still the example that `new` wrote. Rewrite it for your task.',
    });
  return problems;
}
