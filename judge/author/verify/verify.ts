import { filesOf } from '../../engine/course/outline.js';
import { CourseError, SetupError } from '../../engine/errors.js';
import { loadExercise } from '../../host/course/exercise.js';
import { publicData } from '../../host/course/public-data.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { checkCheckers, warnOfIdleEncoders } from './checkers.js';
import { checkFiles } from './files.js';
import { checkFractions } from './fractions.js';
import { checkGenerators, warnOfFixedCases } from './generators.js';
import { checkLeftovers } from './leftovers.js';
import { FOLLOWED_TO, type GroupMargins, measureMargins, warningsOf } from './margins.js';
import {
  checkDataReads,
  checkGivenFiles,
  checkReferenceImports,
  warnOfOutsideImports,
} from './portable.js';
import { distinct, goingOn, type Problem, problemOf } from './problem.js';
import { verifyProgram } from './program.js';
import { checkStatement } from './statement.js';
import { checkSubmissions } from './submissions.js';

export interface Verification {
  id: string;
  problems: Problem[];
  warnings: string[];
  margins: GroupMargins[];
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
    const { seed } = judge;
    // Whatever makes this fail is told below, by the check that it belongs to.
    const shipped = await publicData(exercise).catch(() => undefined);
    // Nothing else can be checked without the cases, so a fault in making them ends it here.
    problems.push(...(await checkGenerators(exercise, seed)));
    for (const check of [
      () => checkStatement(exercise, seed, fix),
      () => checkLeftovers(exercise, seed),
      () => checkCheckers(exercise, seed),
      () => checkFractions(exercise, seed),
      () => checkGivenFiles(exercise),
      () => checkReferenceImports(exercise),
    ])
      problems.push(...((await goingOn(problems, filesOf(id).spec, check)) ?? []));
    const submissions = await checkSubmissions(judge, exercise);
    problems.push(...submissions.problems, ...(shipped ? checkDataReads(exercise, shipped) : []));
    const margins = await measureMargins(judge, exercise, submissions.runs);
    const warnings = [
      ...warningsOf(margins),
      ...(await warnOfIdleEncoders(exercise, seed)),
      ...warnOfFixedCases(exercise),
      ...(await warnOfOutsideImports(exercise)),
    ];
    return { id, problems: distinct(problems), warnings, margins };
  } catch (error) {
    if (!(error instanceof CourseError || error instanceof SetupError)) throw error;
    return {
      id,
      problems: distinct([...problems, problemOf(error, filesOf(id).spec)]),
      warnings: [],
      margins: [],
    };
  }
}
