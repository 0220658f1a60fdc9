import { prepared } from '../../host/cases/prepared.js';
import { groupCases } from '../../host/cases/case-files.js';
import type { TestCase } from '../course/test-case.js';
import type { Exercise, Group } from '../course/exercise.js';
import type { GroupResult, Verdict } from '../result.js';
import type { Usage } from '../../host/sandbox/protocol.js';
import type { Program } from '../../host/submission/bundle.js';
import { type Judge, limitsOf } from '../../host/open-judge.js';
import { type Failure, failed, Runner, type Trial, verdictOf } from './executor.js';

export interface Graded {
  group: Group;
  result: GroupResult;
  failure?: Failure;
}

type Run = Usage & { failure?: Failure };

export function casesOf(judge: Judge, exercise: Exercise, group: Group): Promise<TestCase[]> {
  const what = `Building the cases of ${exercise.id}: ${group.name}`;
  return prepared(exercise, groupCases(exercise, group, judge.seed), () =>
    judge.onEvent?.({ kind: 'preparing', what }),
  );
}

export function groupResult(
  judge: Judge,
  group: Group,
  verdict: Verdict,
  usage?: Usage,
): GroupResult {
  const limits = limitsOf(judge, group);
  return {
    name: group.name,
    stretch: group.stretch,
    verdict,
    score: verdict === 'accepted' ? group.points : 0,
    maxScore: group.points,
    cpuMs: usage?.cpuMs ?? 0,
    memoryMb: usage?.memoryMb ?? 0,
    timeLimitMs: limits.timeMs,
    memoryLimitMb: limits.memoryMb,
  };
}

async function runOnce(trial: Trial, tests: TestCase[]): Promise<Run> {
  const { timeMs, memoryMb } = limitsOf(trial.judge, trial.group);
  const runner = new Runner(trial, { timeMs: timeMs * trial.judge.overtime, memoryMb });
  // Either the next group or the feedback on this one will need another sandbox.
  const { groups } = trial.exercise;
  const next = groups[groups.indexOf(trial.group) + 1] ?? trial.group;
  trial.judge.pool.refill([next.memoryMb, memoryMb]);
  let [failure, passed] = [undefined as Failure | undefined, 0];
  try {
    for await (const finding of runner.examine(tests)) {
      if (failed(finding)) {
        failure = finding;
        break;
      }
      passed++;
    }
  } finally {
    runner.close();
  }
  if (!failure && passed !== tests.length) throw new Error('The sandbox left cases unanswered.');
  return { ...runner.usage(), failure };
}

/** A group passes when every case does, and all of them together keep within its limits. */
export async function gradeGroup(trial: Trial): Promise<Graded> {
  const { judge, exercise, group } = trial;
  const tests = await casesOf(judge, exercise, group);
  const { timeMs } = limitsOf(judge, group);
  judge.onEvent?.({ kind: 'running', id: exercise.id, group: group.name });

  let run = await judge.gate.together(() => runOnce(trial, tests));
  if (!run.failure && run.cpuMs > timeMs && run.cpuMs <= timeMs * 1.5) {
    const again = await judge.gate.alone(() => runOnce(trial, tests));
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
  return { group, result: groupResult(judge, group, verdict, run), failure: run.failure };
}

/** Yields each group as it is graded. One whose prerequisite did not pass is skipped. */
export async function* gradeGroups(
  judge: Judge,
  exercise: Exercise,
  program: Program,
): AsyncGenerator<Graded> {
  const passed = new Set<string>();
  for (const group of exercise.groups) {
    const graded = group.needs.every((name) => passed.has(name))
      ? await gradeGroup({ judge, exercise, group, program })
      : { group, result: groupResult(judge, group, 'skipped') };
    if (graded.result.verdict === 'accepted') passed.add(group.name);
    judge.onEvent?.({ kind: 'graded', id: exercise.id, group: graded.result });
    yield graded;
  }
}

export async function gradeAll(
  judge: Judge,
  exercise: Exercise,
  program: Program,
): Promise<Graded[]> {
  const all: Graded[] = [];
  for await (const graded of gradeGroups(judge, exercise, program)) all.push(graded);
  return all;
}
