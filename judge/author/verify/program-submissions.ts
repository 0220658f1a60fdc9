// Judges a program's starter, its reference and its attempts.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { filesOf } from '../../engine/course/outline.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { CourseError, SetupError } from '../../engine/errors.js';
import type { Program } from '../../engine/program.js';
import { describeFailure } from '../../engine/programs/describe.js';
import { diagnoseProgram } from '../../engine/programs/feedback.js';
import type { ProgramTest } from '../../engine/programs/rules.js';
import type { Trial } from '../../engine/verdicts/executor.js';
import { type JudgedGroup, judgeAllGroups } from '../../engine/verdicts/groups.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import type { CourseJudge } from '../../host/open-judge.js';
import {
  type Expectation,
  expectationsFile,
  programAttempts,
} from '../../host/programs/attempts.js';
import { compileProgram } from '../../host/programs/judge.js';
import { languageOf, languagesOf } from '../../host/programs/languages.js';
import { readCourseProgram } from '../../host/programs/read.js';
import { programReference, starterFile } from '../../host/programs/settings.js';
import type { Problem } from './problem.js';
import type { Scored } from './submissions.js';

type Run = Omit<Trial, 'group'>;

const scoreOf = (judged: JudgedGroup[]) =>
  judged.reduce((sum, { result }) => sum + result.score, 0);

function tell(run: Run, { group, result, failure }: JudgedGroup): string {
  const name = failure && !failure.finished && (failure.test as ProgramTest).name;
  const said = failure && describeFailure({ ...run, group }, failure);
  const stderr = said?.output ? ` ${said.output.trim().split('\n').at(-1)?.slice(0, 200)}` : '';
  return `${result.verdict} in group ${group.name} (${name ? `Test ${name}. ` : ''}${said?.message}${stderr})`;
}

async function unmet(
  run: Run,
  expects: Expectation,
  judged: JudgedGroup[],
): Promise<string | undefined> {
  const { group, score, diagnosis } = expects;
  const verdicts: string[] = [expects.verdict].flat();
  const failures = judged.filter(({ failure }) => failure);
  const [first] = failures;
  const candidates = group
    ? failures.slice(0, 1).filter((each) => each.group.name === group)
    : failures;
  const met = first
    ? candidates.some(({ result }) => verdicts.includes(result.verdict))
    : verdicts.includes('accepted');
  if (!met) {
    const wanted = verdicts.join(' or ') + (group ? ` in group ${group}` : '');
    const fix = first
      ? 'Mend it, what it expects, or the spec.'
      : 'Add a test that catches it, or tighten the limit.';
    return `It should get ${wanted}, but gets ${first ? tell(run, first) : 'accepted'}. ${fix}`;
  }
  if (score && (scoreOf(judged) < score[0] || scoreOf(judged) > score[1]))
    return `It should earn from ${score[0]} to ${score[1]} points, but earns ${scoreOf(judged)}${first ? `: ${tell(run, first)}` : ''}.`;
  if (!diagnosis || !first || run.judge.seed !== PRACTICE_SEED) return undefined;
  if ((await diagnoseProgram({ ...run, group: first.group })) === diagnosis) return undefined;
  return `Its diagnosis is never given. Add to group ${first.group.name} a small public test that it fails, and one that tells it from every other mistake.`;
}

function unlisted({ course, id }: CourseExercise, listed: string[]): Problem[] {
  const folder = filesOf(id).attempts;
  let names: string[] = [];
  try {
    names = readdirSync(join(course.root, folder), { recursive: true, encoding: 'utf8' });
  } catch {
    // An exercise need not have attempts.
  }
  return names
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => languageOf(languagesOf(course.outline), file))
    .filter((file) => !listed.some((path) => `${file}/`.startsWith(`${path}/`)))
    .map((file) => ({
      file,
      message: `Nothing says what it expects. Add it to ${expectationsFile(id)}.`,
    }));
}

export async function checkPrograms(given: CourseJudge, exercise: CourseExercise) {
  const { course, id } = exercise;
  const attempts = programAttempts(course, id);
  const problems = unlisted(
    exercise,
    attempts.map(({ file }) => file),
  );
  const [warnings, runs]: [string[], Scored[]] = [[], []];
  const [starter, reference] = [starterFile(course, id), programReference(course, id)];
  const accepted: Expectation = { verdict: 'accepted' };
  const all = [
    { file: starter, expects: undefined },
    ...(reference ? [{ file: reference, expects: accepted }] : []),
    ...attempts,
  ];
  for (const { file, expects } of all) {
    let program: Program;
    let judge: Awaited<ReturnType<typeof compileProgram>>;
    try {
      program = await readCourseProgram(course.root, file, languagesOf(course.outline));
      judge = await compileProgram(given, exercise, program);
    } catch (error) {
      if (error instanceof SetupError && file !== reference)
        warnings.push(`${file} was not judged. ${error.message}`);
      else if (error instanceof CourseError)
        problems.push({ file, message: error.message.replace(`${file}: `, '') });
      else throw error;
      continue;
    }
    if ('verdict' in judge) {
      problems.push({ file, message: `It does not compile: ${judge.message}` });
      continue;
    }
    const judged = await judgeAllGroups(judge, exercise, program);
    const earns = `It earns ${scoreOf(judged)} points. Give its groups tests that need an answer.`;
    const message = expects
      ? await unmet({ judge, exercise, program }, expects, judged)
      : scoreOf(judged) > 0 && earns;
    if (message) problems.push({ file, message });
    if (expects?.verdict === 'accepted') runs.push({ program, judged });
    else if (expects?.verdict === 'time-limit' && expects.group)
      runs.push({ program, judged, declared: { verdict: 'time-limit', group: expects.group } });
  }
  if (all.every(({ expects }) => expects?.verdict !== 'accepted'))
    warnings.push(
      'There is no reference and no accepted attempt, so nothing shows that the tests can be passed.',
    );
  return { problems, warnings, runs };
}
