// What the page asks of the judge: a verdict with its explanation, or the answer to an input.
import { PRACTICE_SEED } from '../../../engine/course/test-case.js';
import type { Judge, JudgeEvent, Store } from '../../../engine/environment.js';
import { explainFailure, optional } from '../../../engine/feedback/feedback.js';
import { blameImports, type Imported } from '../../../engine/feedback/imports.js';
import { type Lookout, startLookout } from '../../../engine/feedback/lookout.js';
import { withUndeclared } from '../../../engine/feedback/undeclared.js';
import { judgeError, judgeProgram, unusableResult } from '../../../engine/judge.js';
import type { Program } from '../../../engine/program.js';
import { calibrate } from '../../../engine/sandbox/calibrate.js';
import type { Sandbox } from '../../../engine/sandbox/session.js';
import { SOURCE_ENDINGS } from '../../../engine/submission/imports.js';
import { Gate } from '../../../engine/verdicts/gate.js';
import type { InputFile, Job, Progress, Shown, Tried } from '../messages.js';
import { bundle } from './bundle.js';
import { unlessBusy } from './busy-machine.js';
import { asWritten } from './compile.js';
import type { PackedExercise } from './exercise.js';
import { exampleCases, tryInput } from './own-input.js';

export interface Site {
  /** Every exercise, in order. */
  ids: string[];
  builtins: string[];
  sandbox: Sandbox;
  exercise(id: string): Promise<PackedExercise>;
}

const remembered = new Map<string, string>();
const store: Store = {
  get: (key) => remembered.get(key),
  set: (key, value) => remembered.set(key, value),
};
let measuring: Promise<unknown> = Promise.resolve();

/** Two measurements at once would slow each other. */
export function timeScale(sandbox: Sandbox): Promise<number> {
  const scale = measuring.then(() => calibrate(sandbox, store, 'this browser'));
  measuring = scale.catch(() => {});
  return scale;
}

async function* earlierImports(
  site: Site,
  job: Job,
  { sources }: Program,
): AsyncGenerator<Imported> {
  for (const id of site.ids.slice(0, site.ids.indexOf(job.id))) {
    const file = SOURCE_ENDINGS.map((ending) => id + ending).find((name) => sources.has(name));
    const program = file && bundle({ ...site, ...job, entry: file });
    if (program && 'code' in program) yield { exercise: await site.exercise(id), program };
  }
}

function progressOf(event: JudgeEvent): Progress {
  if (event.kind === 'judged') return { op: 'group', group: event.group };
  return { op: 'doing', what: event.kind === 'running' ? `Running ${event.group}` : event.what };
}

export async function judgeJob(
  site: Site,
  job: Job,
  signal: AbortSignal,
  tell: (progress: Progress) => void,
): Promise<Shown> {
  const { sandbox } = site;
  const exercise = await site.exercise(job.id);
  let lookout: Lookout | undefined;
  try {
    const program = bundle({ ...site, ...job });
    const calm: Judge = {
      ...{ sandbox, store, signal, gate: new Gate(), seed: PRACTICE_SEED, overtime: 1.5 },
      timeScale: await timeScale(sandbox),
      onEvent: (event) => tell(progressOf(event)),
    };
    if ('verdict' in program) return { result: unusableResult(exercise, calm.timeScale, program) };
    lookout = startLookout(calm, exercise, program, ({ location }) =>
      tell({ op: 'doing', what: `The loop on line ${location?.line} keeps going round` }),
    );
    const { result, failed, judge } = await unlessBusy(lookout.judge, (each) =>
      judgeProgram(each, exercise, program),
    );
    if (!failed) return { result: await withUndeclared(result, program) };
    tell({ op: 'settled', result });
    const { feedback, drawable, mend } = await explainFailure(judge, exercise, program, failed, {
      onProgress: (early) => tell({ op: 'settled', result: { ...result, feedback: early } }),
      lookout,
    });
    if (feedback.suspect) feedback.suspect.reason = asWritten(feedback.suspect.reason);
    const imports = await optional(signal, () =>
      blameImports(judge, program.entry, earlierImports(site, job, program)),
    );
    return {
      result: await withUndeclared({ ...result, feedback: { imports, ...feedback } }, program),
      steps: drawable && (await optional(signal, () => exercise.stepsOf(drawable))),
      mend: mend && asWritten(mend),
    };
  } catch (error) {
    signal.throwIfAborted();
    return { result: judgeError(job.id, error, PRACTICE_SEED) };
  } finally {
    lookout?.stop();
  }
}

export async function tryJob(
  { sandbox, builtins, exercise }: Site,
  { id, entry, files, source, file }: Job & { source: string; file?: InputFile },
  signal: AbortSignal,
): Promise<Tried> {
  const own = bundle({ entry, files, builtins });
  if ('verdict' in own)
    return { feedback: { message: own.message, location: own.location }, output: '' };
  const tests = await exampleCases(await exercise(id), PRACTICE_SEED);
  const bundleWith = (name: string, text: string) =>
    bundle({ entry, files: new Map(files).set(name, text), builtins }, name);
  return tryInput({ sandbox, signal }, own, bundleWith, { source, file, tests });
}
