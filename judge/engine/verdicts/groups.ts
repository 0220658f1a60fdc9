import type { Group } from '../course/spec.js';
import { limitsOf } from '../course/spec.js';
import type { TestCase } from '../course/test-case.js';
import { PRACTICE_SEED } from '../course/test-case.js';
import type { Exercise, Judge } from '../environment.js';
import { onceMore } from '../errors.js';
import type { Program } from '../program.js';
import type { GroupResult, Verdict } from '../result.js';
import type { Usage } from '../sandbox/session.js';
import { Executor, type Failure, failed, type Trial, verdictOf } from './executor.js';

export interface JudgedGroup {
  group: Group;
  result: GroupResult;
  failure?: Failure;
  /** Set if hidden cases failed under a secret seed: how the practice cases then did. */
  practice?: { failure?: Failure };
}

/** Which cases are drawn, and who is told if that is slow. */
export type Draw = Pick<Judge, 'seed' | 'onEvent'>;

type Execution = Usage & { failure?: Failure };

export function casesOf(exercise: Exercise, group: Group, { seed, onEvent }: Draw) {
  const what = `Building the cases of ${exercise.id}: ${group.name}`;
  return onceMore(() =>
    exercise.source.cases(group, seed, () => onEvent?.({ kind: 'preparing', what })),
  );
}

export function groupResult(
  group: Group,
  timeScale: number,
  verdict: Verdict,
  usage?: Usage,
): GroupResult {
  const limits = limitsOf(group, timeScale);
  return {
    name: group.name,
    stretch: group.stretch,
    verdict,
    score: verdict === 'accepted' ? group.points : 0,
    maxScore: group.points,
    cpuMs: usage?.cpuMs ?? 0,
    memoryMb: usage?.memoryMb ?? 0,
    timeLimitMs: limits.timeMs,
    memoryLimitMb: limits.keptMb ?? limits.memoryMb,
  };
}

async function execute(trial: Trial, tests: TestCase[]): Promise<Execution> {
  const limits = limitsOf(trial.group, trial.judge.timeScale);
  const executor = new Executor(trial, { ...limits, timeMs: limits.timeMs * trial.judge.overtime });
  // Either the next group or the feedback on this one will need another sandbox.
  const { groups } = trial.exercise;
  const next = groups[groups.indexOf(trial.group) + 1] ?? trial.group;
  trial.judge.sandbox.refill?.([next.memoryMb]);
  let [failure, passed] = [undefined as Failure | undefined, 0];
  try {
    for await (const finding of executor.execute(tests)) {
      if (failed(finding)) {
        failure = finding;
        break;
      }
      passed++;
    }
  } finally {
    executor.close();
  }
  if (!failure && passed !== tests.length) throw new Error('The sandbox left cases unanswered.');
  return { ...executor.usage(), failure };
}

/** A group passes when every case does, and all of them together keep within its limits. */
export async function judgeGroup(trial: Trial): Promise<JudgedGroup> {
  const { judge, exercise, group } = trial;
  const tests = await casesOf(exercise, group, judge);
  const { timeMs } = limitsOf(group, judge.timeScale);
  judge.onEvent?.({ kind: 'running', id: exercise.id, group: group.name });

  const together = () => judge.gate.together(() => execute(trial, tests));
  const alone = () => judge.gate.alone(() => execute(trial, tests));
  let run = await onceMore(together, alone);
  if (!run.failure && run.cpuMs > timeMs && run.cpuMs <= timeMs * 1.5) {
    const again = await onceMore(alone);
    if (!again.failure && again.cpuMs < run.cpuMs) run = again;
  }
  if (!run.failure && run.cpuMs > timeMs) {
    const fault = { kind: 'time', waiting: false } as const;
    run.failure = {
      test: tests[tests.length - 1],
      stage: 'calling',
      fault,
      output: '',
      finished: true,
    };
  }
  const verdict = run.failure ? verdictOf(run.failure.fault) : 'accepted';
  return { group, result: groupResult(group, judge.timeScale, verdict, run), failure: run.failure };
}

export const onPractice = (trial: Trial): Trial => ({
  ...trial,
  judge: { ...trial.judge, seed: PRACTICE_SEED },
});

/** Hidden cases that fail where the practice cases pass may be the machine's fault, so they get a second try. */
async function judgeGroupFairly(trial: Trial): Promise<JudgedGroup> {
  const first = await judgeGroup(trial);
  if (!first.failure || trial.judge.seed === PRACTICE_SEED) return first;
  const { failure } = await judgeGroup(onPractice(trial));
  const second = failure ? first : await judgeGroup(trial);
  return { ...(second.failure ? first : second), practice: { failure } };
}

/** Yields each group as it is judged. One whose prerequisite did not pass is skipped. */
async function* judgeGroups(
  judge: Judge,
  exercise: Exercise,
  program: Program,
): AsyncGenerator<JudgedGroup> {
  const passed = new Set<string>();
  for (const group of exercise.groups) {
    const judged = group.needs.every((name) => passed.has(name))
      ? await judgeGroupFairly({ judge, exercise, group, program })
      : { group, result: groupResult(group, judge.timeScale, 'skipped') };
    if (judged.result.verdict === 'accepted') passed.add(group.name);
    judge.onEvent?.({ kind: 'judged', id: exercise.id, group: judged.result });
    yield judged;
  }
}

export async function judgeAllGroups(
  judge: Judge,
  exercise: Exercise,
  program: Program,
): Promise<JudgedGroup[]> {
  const all: JudgedGroup[] = [];
  for await (const judged of judgeGroups(judge, exercise, program)) all.push(judged);
  return all;
}

/** Stops after the first group that fails. */
export async function judgeUntilFailure(
  judge: Judge,
  exercise: Exercise,
  program: Program,
): Promise<JudgedGroup[]> {
  const all: JudgedGroup[] = [];
  for await (const judged of judgeGroups(judge, exercise, program)) {
    all.push(judged);
    if (judged.failure) break;
  }
  return all;
}
