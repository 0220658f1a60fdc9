// The judge's worker. It holds the cases and the checkers, and runs none of a learner's code.
import { PRACTICE_SEED } from '../../../engine/course/test-case.js';
import { messageOf } from '../../../engine/errors.js';
import { BROWSER_PROCESS, defineNodeGlobals } from '../harness/node-modules.js';
import type { FromJudge, Progress, ToJudge } from '../messages.js';
import { type PackedExercise, unpackExercise } from './exercise.js';
import { judgeJob, type Site, timeScale, tryJob } from './jobs.js';
import { exampleCases, examplesOf } from './own-input.js';
import { WorkerSandbox } from './sandbox.js';

type Order<Op> = Extract<ToJudge, { op: Op }>;

/** An exercise's cases may take tens of megabytes. */
const EXERCISES_KEPT = 4;

defineNodeGlobals(BROWSER_PROCESS);
const send = (message: FromJudge, ...transfer: MessagePort[]) => postMessage(message, { transfer });
const sandbox = new WorkerSandbox((port) => send({ op: 'frame' }, port));
const exercises = new Map<string, Promise<PackedExercise>>();
const awaitedPacks = new Map<string, (delivery: Order<'pack'>) => void>();
const site: Site = { ids: [], builtins: [], sandbox, exercise };
let running = new AbortController();

async function loadExercise(id: string): Promise<PackedExercise> {
  send({ op: 'need', id });
  const { pack, problem } = await new Promise<Order<'pack'>>((done) => awaitedPacks.set(id, done));
  if (pack) return unpackExercise(id, pack);
  exercises.delete(id);
  throw new Error(problem);
}

function exercise(id: string): Promise<PackedExercise> {
  const loading = exercises.get(id) ?? loadExercise(id);
  exercises.delete(id);
  exercises.set(id, loading);
  for (const old of [...exercises.keys()].slice(0, -EXERCISES_KEPT))
    if (!awaitedPacks.has(old)) exercises.delete(old);
  return loading;
}

/** Does ahead of the first Run what would delay it. A failure is told when it matters, at the Run. */
async function open(id: string): Promise<void> {
  const examples = examplesOf(await exampleCases(await exercise(id), PRACTICE_SEED));
  send({ op: 'opened', id, examples });
  await timeScale(sandbox);
  sandbox.startSpares();
}

async function start(order: Order<'judge' | 'try'>): Promise<void> {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  const tell = (progress: Progress) => send({ ...progress, job: order.job });
  try {
    if (order.op === 'try') tell({ op: 'tried', ...(await tryJob(site, order, signal)) });
    else tell({ op: 'judged', ...(await judgeJob(site, order, signal, tell)) });
  } catch (error) {
    tell({ op: 'failed', message: messageOf(error) });
  }
  sandbox.startSpares();
}

addEventListener('message', ({ data: order }: MessageEvent<ToJudge>) => {
  if (order.op === 'start') Object.assign(site, { ids: order.ids, builtins: order.builtins });
  else if (order.op === 'open') open(order.id).catch(() => {});
  else if (order.op === 'cancel') running.abort();
  else if (order.op === 'ping') send({ op: 'pong' });
  else if (order.op !== 'pack') start(order);
  else {
    awaitedPacks.get(order.id)?.(order);
    awaitedPacks.delete(order.id);
  }
});
