import type { LoadedAttempt } from '../../engine/course/attempt.js';
import { filesOf } from '../../engine/course/outline.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import type { Exercise, Judge } from '../../engine/environment.js';
import { describe } from '../../engine/feedback/describe.js';
import { investigate } from '../../engine/feedback/investigate.js';
import type { Program } from '../../engine/program.js';
import {
  type JudgedGroup,
  judgeAllGroups,
  judgeUntilFailure,
} from '../../engine/verdicts/groups.js';
import { bundleAsSubmission, inspect, loadAttempts } from '../../host/course/attempts.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { goingOn, type Problem, problemOf } from './problem.js';

/** What one file of the course scored. `declared` is unset for the reference. */
export interface Scored {
  program: Program;
  declared?: LoadedAttempt['declared'];
  judged: JudgedGroup[];
}

const scoreOf = (declared: LoadedAttempt['declared']) =>
  declared.verdict === 'accepted' ? undefined : declared.score;

function tell(
  judge: Judge,
  exercise: Exercise,
  program: Program,
  { group, result, failure }: JudgedGroup,
): string {
  const feedback = failure && describe({ judge, exercise, group, program }, failure);
  return `${result.verdict} in group ${group.name} (${feedback?.message}${feedback?.call ? ` Call: ${feedback.call.slice(0, 120)}` : ''})`;
}

async function checkStarter(judge: Judge, exercise: CourseExercise): Promise<Problem[]> {
  const files = filesOf(exercise.id);
  const [reference, starter] = await Promise.all(
    [files.reference, files.starter].map((file) => bundleAsSubmission(exercise.course, file)),
  );
  const [given, asked] = (await inspect(judge.sandbox, [reference, starter])).map(({ exports }) =>
    exports.join(', '),
  );
  const earning = (await judgeAllGroups(judge, exercise, starter)).find(
    ({ result }) => result.verdict === 'accepted' && result.score > 0,
  );
  const messages = [
    given !== asked &&
      `It exports ${asked || 'nothing'}, but the reference exports ${given || 'nothing'}. Make them the same.`,
    earning &&
      `It earns the points of group ${earning.group.name}. Put a throw where the work goes, or give that group harder cases.`,
  ];
  return messages.flatMap((message) => (message ? { file: files.starter, message } : []));
}

async function checkReference(
  judge: Judge,
  exercise: CourseExercise,
  problems: Problem[],
): Promise<Scored> {
  const file = filesOf(exercise.id).reference;
  const program = await bundleAsSubmission(exercise.course, file);
  const judged = await judgeAllGroups(judge, exercise, program);
  let failing = judged.find(({ failure }) => failure);
  const hasSecrets = exercise.groups.some(({ cases }) => !Array.isArray(cases) && cases.length > 1);
  if (!failing && hasSecrets && judge.seed === PRACTICE_SEED) {
    const secretly = await judgeUntilFailure({ ...judge, seed: 'verify' }, exercise, program);
    failing = secretly.find(({ failure }) => failure);
  }
  if (failing) {
    const message = `It misses 100: ${tell(judge, exercise, program, failing)}. Mend it, or the group's checker or limits.`;
    problems.push({ file, message });
  }
  return { program, judged };
}

async function checkDiagnosis(
  judge: Judge,
  exercise: Exercise,
  attempt: LoadedAttempt,
  all: LoadedAttempt[],
  { group, failure }: JudgedGroup,
) {
  const { declared, program } = attempt;
  if (declared.verdict === 'accepted' || !failure || judge.seed !== PRACTICE_SEED) return undefined;
  const model = declared.like ? all.find(({ name }) => name === declared.like)?.declared : declared;
  const wanted = model && 'diagnosis' in model ? model.diagnosis : undefined;
  if (declared.like && !wanted)
    return `It is \`like\` ${declared.like}, but no attempt of that name has a diagnosis. Mend the name.`;
  const { diagnosis } = await investigate({ judge, exercise, group, program }, failure);
  if (diagnosis === wanted) return undefined;
  if (diagnosis)
    return `It is told "${diagnosis}", which is not its diagnosis. Add a small case on which the two mistakes differ, or say that it is \`like\` that one.`;
  if (declared.like)
    return `It is not recognised as ${declared.like}: their answers on the small cases differ. If that is only style, give ${declared.like} \`match: 'failures'\`.`;
  return `Its diagnosis is never given. Add to group ${group.name} a small case that it fails, and one that tells it from every other mistake.`;
}

async function checkAttempt(
  judge: Judge,
  exercise: Exercise,
  attempt: LoadedAttempt,
  all: LoadedAttempt[],
  judged: JudgedGroup[],
) {
  const { declared, program } = attempt;
  const groups = exercise.groups.map(({ name }) => name);
  if (declared.verdict !== 'accepted' && !groups.includes(declared.group))
    return `There is no group ${declared.group}. The groups are ${groups.join(', ')}.`;
  const failing = judged.find(({ failure }) => failure);
  if (failing?.failure?.fault.kind === 'not-exported')
    return `It does not export ${failing.failure.fault.fn}. Rewrite it for this task, or delete it.`;
  const wanted =
    declared.verdict === 'accepted' ? 'accepted' : `${declared.verdict} in group ${declared.group}`;
  const got = failing ? `${failing.result.verdict} in group ${failing.group.name}` : 'accepted';
  if (got === wanted) {
    const score = judged.reduce((sum, { result }) => sum + result.score, 0);
    if (score !== (scoreOf(declared) ?? score))
      return `It declares a score of ${scoreOf(declared)}, but earns ${score}. Mend the declaration, or the groups that it passes.`;
    return failing && checkDiagnosis(judge, exercise, attempt, all, failing);
  }
  const fix = failing
    ? 'Mend the attempt, its declaration or the spec.'
    : 'Add a case that catches it, or tighten the limit.';
  return `It declares ${wanted}, but gets ${failing ? tell(judge, exercise, program, failing) : 'accepted'}. ${fix}`;
}

/** Judges the reference, the starter and every attempt. */
export async function checkSubmissions(
  judge: Judge,
  exercise: CourseExercise,
): Promise<{ problems: Problem[]; runs: Scored[] }> {
  const problems: Problem[] = [];
  const files = filesOf(exercise.id);
  await goingOn(problems, files.starter, async () =>
    problems.push(...(await checkStarter(judge, exercise))),
  );
  const reference = await goingOn(problems, files.reference, () =>
    checkReference(judge, exercise, problems),
  );
  const runs = reference ? [reference] : [];
  const attempts = await loadAttempts(exercise.course, exercise.id, judge.sandbox, (error) =>
    problems.push(problemOf(error, files.attempts)),
  );
  for (const attempt of attempts) {
    await goingOn(problems, attempt.file, async () => {
      const run = scoreOf(attempt.declared) === undefined ? judgeUntilFailure : judgeAllGroups;
      const judged = await run(judge, exercise, attempt.program);
      const message = await checkAttempt(judge, exercise, attempt, attempts, judged);
      if (message) problems.push({ file: attempt.file, message });
      runs.push({ ...attempt, judged });
    });
  }
  for (const { name } of exercise.groups.filter(({ timed }) => timed)) {
    if (attempts.some(({ declared }) => isSlowIn(declared, name))) continue;
    problems.push({
      file: files.attempts,
      message: `Group ${name} is timed, but nothing shows that its limit stops a worse algorithm. Add one that declares \`{ verdict: 'time-limit', group: '${name}' }\`.`,
    });
  }
  return { problems, runs };
}

export function isSlowIn(declared: Scored['declared'], group: string): boolean {
  return (
    (declared?.verdict === 'time-limit' || declared?.verdict === 'memory-limit') &&
    declared.group === group
  );
}
