import { filesOf } from '../../engine/course/outline.js';
import { checkOutput } from '../../engine/programs/check-output.js';
import { isTolerant, type Text } from '../../engine/programs/compare.js';
import type { ProgramTest } from '../../engine/programs/rules.js';
import { groupCases } from '../../host/cases/case-files.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { programJudge } from '../../host/programs/judge.js';
import { measureMargins, warningsOf } from './margins.js';
import type { Problem } from './problem.js';
import { checkPrograms } from './program-submissions.js';
import { checkStatement } from './statement.js';

async function checkTests(judge: CourseJudge, exercise: CourseExercise) {
  const [faults, warnings]: string[][] = [[], []];
  let [anyPublic, fractions] = [false, false];
  const { program } = exercise;
  for (const group of exercise.groups) {
    const tests = (await exercise.source.cases(group, judge.seed)) as ProgramTest[];
    anyPublic ||= tests.some(({ sample }) => sample);
    const { generated, compare = program?.compare } = program?.groups[group.name] ?? {};
    const inputs = () => groupCases(exercise, group, judge.seed).make();
    if (generated && Buffer.compare(await inputs(), await inputs()) !== 0) {
      faults.push(
        `Group ${group.name} gave different cases from the same seed. Take all chance from \`random\`: no Math.random, and no clock.`,
      );
    }
    const passesAll = async (output: Text) => {
      for (const test of tests)
        if (await checkOutput({ judge, exercise, group }, test, output)) return false;
      return true;
    };
    if (group.points > 0 && tests.length > 1 && (await passesAll(tests[0].expected)))
      warnings.push(`A constant output passes group ${group.name}. Add tests with other answers.`);
    if (group.points > 0 && (await passesAll('nonsense 12345\n')))
      faults.push(`Nonsense passes group ${group.name}. Make the checker test the output.`);
    const exact = !program?.check && !program?.validator && !isTolerant(compare);
    fractions ||=
      exact &&
      tests.some(({ expected }) =>
        /\d\.\d{7}/.test(Buffer.from(expected.slice(0, 4096)).toString()),
      );
  }
  if (fractions)
    warnings.push(
      'Some answers have long fractions, and must match digit for digit. If that is not meant, give `compare` a tolerance, as in `{ absolute: 1e-6 }`.',
    );
  if (!anyPublic)
    warnings.push(
      'There is no sample, so the statement has no example, and a handout may have no test. Add one.',
    );
  return {
    problems: faults.map((message) => ({ file: filesOf(exercise.id).spec, message })),
    warnings,
  };
}

/** Adds to `problems` as it goes, so that a CourseError loses none of them. */
export async function verifyProgram(
  judge: CourseJudge,
  exercise: CourseExercise,
  fix: boolean,
  problems: Problem[],
) {
  const tests = await checkTests(judge, exercise);
  problems.push(...tests.problems, ...(await checkStatement(exercise, judge.seed, fix)));
  const programs = await checkPrograms(judge, exercise);
  problems.push(...programs.problems);
  const margins = await measureMargins(programJudge(judge, exercise), exercise, programs.runs);
  return { warnings: [...tests.warnings, ...programs.warnings, ...warningsOf(margins)], margins };
}
