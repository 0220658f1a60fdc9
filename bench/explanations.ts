// How well mistakes are explained. Each program has a folder, with `<exercise>.ts` and a bug.json
// that names the exercise and the faulty lines.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { filesOf } from '../judge/engine/course/outline.js';
import type { Judge } from '../judge/engine/environment.js';
import { explainFailure } from '../judge/engine/feedback/feedback.js';
import { judgeProgram } from '../judge/engine/judge.js';
import type { Program } from '../judge/engine/program.js';
import type { Feedback } from '../judge/engine/result.js';
import { bundleAsSubmission } from '../judge/host/course/attempts.js';
import { openCourse } from '../judge/host/course/course.js';
import { type CourseExercise, loadExercise } from '../judge/host/course/exercise.js';
import { kitRoot } from '../judge/host/kit.js';
import { type CourseJudge, withJudge } from '../judge/host/open-judge.js';
import { bundleExercise } from '../judge/host/submission/bundle.js';
import { feedbackLines } from '../judge/views/reports/feedback-text.js';
import { plainStyle } from '../judge/views/reports/tests.js';
import { type Figure, median, printFigures } from './figures.js';
import { waitingFigures } from './waits.js';

interface Bug {
  exercise: string;
  lines: number[];
  bugs: number;
  cause: string;
}

interface Measured {
  name: string;
  bug: Bug;
  feedback: Feedback;
  mend?: string;
  repeats: boolean;
  /** Whether a large input was shrunk. */
  shrank: boolean;
  ms: { verdict: number; survey: number; whole: number; cpu: number; reference: number };
}

/** The judge, with a count of the CPU time that it and its sandboxes take from here on. */
function metered(judge: Judge): { judge: Judge; cpuMs(): number } {
  const start = process.cpuUsage();
  const spent = new Map<object, number>();
  let banked = 0;
  const open: Judge['sandbox']['open'] = async (...args) => {
    const session = await judge.sandbox.open(...args);
    const [load, close] = [session.load.bind(session), session.close.bind(session)];
    // Each load starts a session's count afresh.
    session.load = (...given) => {
      banked += session.usage().cpuMs;
      return load(...given);
    };
    session.close = () => {
      close();
      spent.set(session, session.usage().cpuMs);
    };
    return session;
  };
  return {
    judge: { ...judge, sandbox: { ...judge.sandbox, open } },
    cpuMs() {
      const { user, system } = process.cpuUsage(start);
      return [...spent.values()].reduce((sum, ms) => sum + ms, banked + (user + system) / 1000);
    },
  };
}

async function timed<T>(job: () => Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  return [await job(), performance.now() - start];
}

async function measure(judge: CourseJudge, exercise: CourseExercise, folder: string) {
  const program = (await bundleExercise(folder, exercise.id, judge.course)) as Program;
  if (!program.code) return undefined;
  const [{ failed }, verdict] = await timed(() => judgeProgram(judge, exercise, program));
  if (!failed) return undefined;
  // The first explanation learns the usual mistakes, which no later one has to.
  const first = await explainFailure(judge, exercise, program, failed);
  const meter = metered(judge);
  const start = performance.now();
  let survey: number | undefined;
  const onProgress = () => (survey = performance.now() - start);
  judge.sandbox.refill([failed.group.memoryMb]);
  const [second, whole] = await timed(() =>
    explainFailure(meter.judge, exercise, program, failed, { onProgress }),
  );
  const shrank =
    failed.failure !== undefined &&
    'actual' in failed.failure.fault &&
    second.tooLarge !== undefined;
  // Slow code has its growth measured either way.
  const isSlow = /^(time|memory)/.test(failed.result.verdict) && failed.group.timed;
  const ms = { verdict, survey: isSlow ? whole : (survey ?? whole), whole, cpu: meter.cpuMs() };
  return { ...second, repeats: isDeepStrictEqual(first.feedback, second.feedback), shrank, ms };
}

const namedLine = ({ feedback }: Measured) => (feedback.suspect ?? feedback.location)?.line;
const isFound = (each: Measured) =>
  each.bug.lines.some((line) => Math.abs(line - (namedLine(each) ?? -9)) <= 1);
const isKnown = (each: Measured) => isFound(each) || each.feedback.diagnosis !== undefined;
const isDescribed = (each: Measured) =>
  isKnown(each) || !!(each.feedback.symptom ?? each.feedback.pattern ?? each.feedback.growth);

function show(each: Measured): void {
  const { name, bug, feedback, mend, ms } = each;
  const outcome = isFound(each) ? 'line found' : namedLine(each) ? 'WRONG LINE' : 'no line';
  console.log(
    `\n== ${name}: ${outcome}, ${ms.cpu.toFixed(0)} ms of CPU${each.repeats ? '' : ', DIFFERS BETWEEN RUNS'}`,
  );
  console.log(`   lines ${bug.lines.join(', ')}: ${bug.cause}`);
  const hidden = feedback.diagnosis ? [feedback.symptom, feedback.pattern] : [];
  const lines = [
    ...feedbackLines(feedback, plainStyle()),
    ...hidden.map((text) => text && `(JSON only) ${text}`),
    mend && `(hint) ${mend}`,
  ];
  for (const line of lines) if (line) console.log(`     ${line}`);
}

function report(all: Measured[], waits: Figure[]): void {
  const share = (
    name: string,
    some: Measured[],
    of: Measured[],
    target: Figure['target'],
  ): Figure => ({
    name,
    value: some.length / Math.max(1, of.length),
    target,
    detail: `${some.length} of ${of.length}`,
  });
  const named = all.filter((each) => namedLine(each) !== undefined);
  const two = all.filter(({ bug }) => bug.bugs > 1);
  printFigures(
    'Explanations (model-labelled). To look for false statements, read them with --show',
    [
      share('the faulty line, within one', all.filter(isFound), all, { atLeast: 0.6 }),
      share('  of programs with two bugs', two.filter(isFound), two, undefined),
      share(
        'named lines that are wrong',
        named.filter((each) => !isFound(each)),
        named,
        { atMost: 0.1 },
      ),
      share('a known mistake or the line', all.filter(isKnown), all, { atLeast: 0.75 }),
      share('at least a symptom or a pattern', all.filter(isDescribed), all, { atLeast: 0.9 }),
      share(
        'the same feedback twice',
        all.filter(({ repeats }) => repeats),
        all,
        { atLeast: 1 },
      ),
    ],
  );
  const sum = (...keys: (keyof Measured['ms'])[]) =>
    all.reduce((total, { ms }) => keys.reduce((t, key) => t + ms[key], total), 0);
  const wait = median(all.map(({ ms }) => ms.whole));
  const [worst] = all.filter(({ shrank }) => !shrank).sort((a, b) => b.ms.cpu - a.ms.cpu);
  const [full, plain] = [
    sum('reference', 'verdict', 'whole'),
    sum('reference', 'verdict', 'survey'),
  ];
  printFigures('The time that they take', [
    {
      name: 'median wait after the verdict, against 0.5 s',
      value: wait / 500,
      target: { atMost: 1 },
      detail: `${wait.toFixed(0)} ms`,
    },
    {
      name: 'most CPU time, against 3 s',
      value: worst.ms.cpu / 3000,
      target: { atMost: 1 },
      detail: `${worst.ms.cpu.toFixed(0)} ms, for ${worst.name}`,
    },
    {
      name: 'these and as many right answers, with the search for the line against without',
      value: full / plain,
      target: { atMost: 1.3 },
      detail: `${(full / 1000).toFixed(1)} s against ${(plain / 1000).toFixed(1)} s`,
    },
    ...waits,
  ]);
}

export async function benchExplanations(
  folder = join(kitRoot, 'bench/bugs'),
  shown = false,
): Promise<void> {
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => existsSync(join(folder, name, 'bug.json')))
    : [];
  if (names.length === 0) return console.log(`\nNo folder in ${folder} holds a bug.json.`);
  await withJudge(openCourse(kitRoot), { seed: 'practice', spares: 2 }, async (judge) => {
    const loaded = new Map<string, { exercise: CourseExercise; reference: number }>();
    async function load(id: string) {
      const exercise = await loadExercise(judge.course, id);
      const right = await bundleAsSubmission(judge.course, filesOf(id).reference);
      // The first run builds the cases.
      await judgeProgram(judge, exercise, right);
      const [, reference] = await timed(() => judgeProgram(judge, exercise, right));
      return { exercise, reference };
    }
    const all: Measured[] = [];
    for (const name of names.sort()) {
      const bug: Bug = JSON.parse(readFileSync(join(folder, name, 'bug.json'), 'utf8'));
      const { exercise, reference } = loaded.get(bug.exercise) ?? (await load(bug.exercise));
      loaded.set(bug.exercise, { exercise, reference });
      const found = await measure(judge, exercise, join(folder, name));
      if (!found) console.log(`${name} is left out: it passes, or does not compile.`);
      else all.push({ name, bug, ...found, ms: { ...found.ms, reference } });
      if (found && shown) show(all[all.length - 1]);
    }
    report(all, await waitingFigures());
  });
}
