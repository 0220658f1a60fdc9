// Judges references and attempts again and again, and fails if any verdict is not the declared one.

import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import pLimit from 'p-limit';
import { checkPrograms } from '../judge/author/verify/program-submissions.js';
import type { LoadedAttempt } from '../judge/engine/course/attempt.js';
import { filesOf } from '../judge/engine/course/outline.js';
import type { Exercise, Judge } from '../judge/engine/environment.js';
import { judgeUntilFailure } from '../judge/engine/verdicts/groups.js';
import { bundleAsSubmission, loadAttempts } from '../judge/host/course/attempts.js';
import { openCourse, resolveIds } from '../judge/host/course/course.js';
import type { CourseExercise } from '../judge/host/course/exercise.js';
import { loadExercise } from '../judge/host/course/exercise.js';
import type { CourseJudge } from '../judge/host/open-judge.js';
import { withJudge } from '../judge/host/open-judge.js';

type Subject = Pick<LoadedAttempt, 'declared' | 'program'>;

const program = new Command('npm run stability --')
  .argument('[id...]', 'by default, the whole course')
  .option('--course <dir>', 'use the course in this folder')
  .option('--rounds <n>', 'how often to judge each file', Number, 1)
  .option('--seeds', 'a new seed each round, and the untimed groups only')
  .option('--busy <n>', 'run beside this many busy loops', Number, 0)
  .option('--jobs <n>', 'how many to judge at once', Number, availableParallelism())
  .parse();
const { course, rounds, seeds, busy, jobs } = program.opts<{
  course?: string;
  rounds: number;
  seeds?: true;
  busy: number;
  jobs: number;
}>();

async function subjectsOf({ course, sandbox }: CourseJudge, id: string): Promise<Subject[]> {
  const reference = await bundleAsSubmission(course, filesOf(id).reference);
  return [
    { declared: { verdict: 'accepted' }, program: reference },
    ...(await loadAttempts(course, id, sandbox)),
  ];
}

function untimed(exercise: Exercise): Exercise {
  const groups = exercise.groups
    .filter(({ timed }) => !timed)
    .map((group) => ({ ...group, needs: [] }));
  return { ...exercise, groups };
}

/** What is wrong with the verdict, if anything. */
async function surprise(judge: Judge, exercise: Exercise, { declared, program }: Subject) {
  const failing = (await judgeUntilFailure(judge, exercise, program)).find(
    ({ failure }) => failure,
  );
  const got = failing ? `${failing.result.verdict} in ${failing.group.name}` : 'accepted';
  const wanted = 'group' in declared ? `${declared.verdict} in ${declared.group}` : 'accepted';
  return got === wanted ? [] : [`${program.entry}, seed ${judge.seed}: ${got}, not ${wanted}`];
}

/** A job for each of an exercise's files, which gives its surprise. */
async function functionJobs(judge: CourseJudge, whole: CourseExercise) {
  const exercise = seeds ? untimed(whole) : whole;
  const subjects = (await subjectsOf(judge, whole.id)).filter(
    ({ declared }) =>
      !('group' in declared) || exercise.groups.some(({ name }) => name === declared.group),
  );
  return subjects.map((subject) => (each: CourseJudge) => surprise(each, exercise, subject));
}

/** One job for all of a program's files. */
const programJob = (exercise: CourseExercise) => async (judge: CourseJudge) =>
  (await checkPrograms(judge, exercise)).problems.map(({ file, message }) => `${file}: ${message}`);

async function countSurprises(judge: CourseJudge, id: string): Promise<number> {
  const exercise = await loadExercise(judge.course, id);
  const round = exercise.program ? [programJob(exercise)] : await functionJobs(judge, exercise);
  const runs = Array.from({ length: rounds }, (_, i) =>
    round.map((job) => () => job(seeds ? { ...judge, seed: `seed ${i}` } : judge)),
  ).flat();
  const surprises = (await pLimit(jobs).map(runs, (run) => run())).flat();
  const of = exercise.program ? `${rounds} rounds of all its files` : `${runs.length} runs`;
  console.log([`${id}: ${surprises.length} verdicts changed in ${of}`, ...surprises].join('\n  '));
  return surprises.length;
}

// Each ends when its input does, so none outlives this process.
const LOOP =
  "process.stdin.on('end', process.exit).resume(); (function spin() { for (let i = 0; i < 1e7; i++); setImmediate(spin); })()";
const loops = Array.from({ length: busy }, () => spawn(process.execPath, ['-e', LOOP]));
try {
  await withJudge(openCourse(course), {}, async (judge) => {
    console.log(
      `Node ${process.version}, isolation ${judge.sandbox.isolation}, limits ×${judge.timeScale}`,
    );
    for (const id of resolveIds(judge.course, program.args)) {
      if ((await countSurprises(judge, id)) > 0) process.exitCode = 1;
    }
  });
} finally {
  for (const loop of loops) loop.kill();
}
