// What can be learnt of a package only by running its code, which is done in the sandbox.
import { MAIN } from '../../engine/authoring/program.js';
import { CourseError, SetupError, UsageError } from '../../engine/errors.js';
import type { Program } from '../../engine/program.js';
import type { Language } from '../../engine/programs/language.js';
import { count } from '../../engine/values/literal.js';
import { closeBox, openBox } from '../../host/programs/box.js';
import type { Site } from '../../host/programs/build.js';
import { readCourseProgram } from '../../host/programs/read.js';
import { programSandbox } from '../../host/programs/session.js';
import { validatorRunner } from '../../host/programs/validator.js';
import type { Code, Problem, Test } from './problem.js';

const DEFAULT_MS = 2000;
const LEAST_MS = 100;
const LONGEST_MS = 30_000;
const TESTS_VALIDATED = 3;

export interface Bench {
  site: Site;
  languages: Language[];
  /** What calibration will multiply the limit by. */
  timeScale: number;
  onRun(name: string): void;
}

async function programOf({ name, files }: Code, languages: Language[]): Promise<Program> {
  const box = openBox(files);
  const path = name.slice(name.lastIndexOf('/') + 1);
  return readCourseProgram(box.folder, path, languages).finally(() => closeBox(box));
}

const testsOf = ({ subtasks }: Problem): Test[] => [
  ...new Map(subtasks.flatMap(({ tests }) => tests).map((test) => [test.identity, test])).values(),
];

/** Finds out now, and not while a class is graded, that a validator is broken or gives scores. */
export async function tryValidator(problem: Problem, { site, languages, onRun }: Bench) {
  const { validator, subtasks, notes } = problem;
  if (!validator) return;
  onRun(validator.name);
  const validate = validatorRunner(validator.name, site.course, () =>
    programOf(validator, languages),
  );
  try {
    for (const { input, answer, flags } of subtasks.flatMap(({ tests }) =>
      tests.slice(0, TESTS_VALIDATED),
    )) {
      const test = { args: [input()] as [Uint8Array], expected: answer() };
      await validate(test, test.expected, flags, site);
    }
  } catch (error) {
    if (error instanceof SetupError)
      notes.push(`The validator could not be tried. ${error.message}`);
    else if (error instanceof CourseError)
      throw new UsageError(`${error.message} Nothing was imported.`);
    else throw error;
  }
}

/** The CPU time of its slowest test. Undefined if it does not run to its end here. */
async function slowestRun(code: Code, problem: Problem, bench: Bench): Promise<number | undefined> {
  bench.onRun(code.name);
  const sandbox = programSandbox(bench.site, problem.outputMb);
  const session = await sandbox.open({ timeMs: LONGEST_MS, memoryMb: problem.memoryMb });
  try {
    await session.load((await programOf(code, bench.languages)).code);
    for (const { input } of testsOf(problem))
      if ((await session.callOnce({ fn: MAIN, args: [input()] })).kind !== 'returned')
        return undefined;
    return session.usage().cpuMs;
  } catch (error) {
    if (error instanceof CourseError || error instanceof SetupError) return undefined;
    throw error;
  } finally {
    session.close();
  }
}

export async function timeLimitOf(problem: Problem, bench: Bench): Promise<number> {
  const { timeMs, factor, stepMs } = problem.time;
  if (timeMs) return Math.max(LEAST_MS, Math.round(timeMs));
  const times: number[] = [];
  for (const code of problem.submissions.filter(({ expects }) => expects.verdict === 'accepted'))
    times.push((await slowestRun(code, problem, bench)) ?? -1);
  const slowest = Math.max(-1, ...times);
  const steps = Math.max(1, Math.ceil((factor * slowest) / bench.timeScale / stepMs));
  const limit = slowest < 0 ? DEFAULT_MS : Math.max(LEAST_MS, Math.round(steps * stepMs));
  const reason =
    slowest < 0
      ? 'Change `timeMs` in the spec if that does not suit.'
      : `That is at least ${factor} times the slowest accepted submission, which took ${count(slowest)} ms here.`;
  problem.notes.push(`No time limit is stated, so it was set to ${limit / 1000} s. ${reason}`);
  return limit;
}
