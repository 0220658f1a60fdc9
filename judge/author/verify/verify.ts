import { filesOf } from '../../engine/course/outline.js';
import { CourseError, SetupError } from '../../engine/errors.js';
import { loadExercise } from '../../host/course/exercise.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { checkCheckers, warnOfIdleEncoders } from './checkers.js';
import { checkFiles } from './files.js';
import { checkFractions } from './fractions.js';
import { checkGenerators } from './generators.js';
import { checkLeftovers } from './leftovers.js';
import { FOLLOWED_TO, type GroupMargins, measureMargins, warningsOf } from './margins.js';
import type { Problem } from './problem.js';
import { verifyProgram } from './program.js';
import { checkStatement } from './statement.js';
import { checkSubmissions } from './submissions.js';

export interface Verification {
  id: string;
  problems: Problem[];
  warnings: string[];
  margins: GroupMargins[];
}

/** A CourseError starts with the name of its file. */
function problemOf({ message }: CourseError, id: string): Problem {
  const [, file, rest] = /^([\w./-]+\.\w+(?::\d+)?)[:,]? (.*)$/s.exec(message) ?? [];
  return file
    ? { file, message: rest[0].toUpperCase() + rest.slice(1) }
    : { file: filesOf(id).spec, message };
}

/** Tests an exercise's tests. With `fix`, the generated parts of its statement are rewritten. */
export async function verifyExercise(
  given: CourseJudge,
  id: string,
  fix = false,
): Promise<Verification> {
  const judge = { ...given, overtime: FOLLOWED_TO };
  const problems = checkFiles(judge.course, id);
  if (problems.length > 0) return { id, problems, warnings: [], margins: [] };
  try {
    const exercise = await loadExercise(judge.course, id);
    if (exercise.program)
      return { id, problems, ...(await verifyProgram(judge, exercise, fix, problems)) };
    problems.push(...(await checkGenerators(exercise, judge.seed)));
    problems.push(...(await checkStatement(exercise, judge.seed, fix)));
    problems.push(...(await checkLeftovers(exercise, judge.seed)));
    problems.push(...(await checkCheckers(exercise, judge.seed)));
    problems.push(...(await checkFractions(exercise, judge.seed)));
    const submissions = await checkSubmissions(judge, exercise);
    problems.push(...submissions.problems);
    const margins = await measureMargins(judge, exercise, submissions.runs);
    const warnings = [...warningsOf(margins), ...(await warnOfIdleEncoders(exercise, judge.seed))];
    return { id, problems, warnings, margins };
  } catch (error) {
    if (!(error instanceof CourseError || error instanceof SetupError)) throw error;
    return { id, problems: [...problems, problemOf(error, id)], warnings: [], margins: [] };
  }
}
