import { basename } from 'node:path';
import type { Group } from '../../engine/course/spec.js';
import type { Exercise, Judge } from '../../engine/environment.js';
import { judgeGroup } from '../../engine/verdicts/groups.js';
import { isSlowIn, type Scored } from './submissions.js';

/** How far past its limit a slow attempt is followed. */
export const FOLLOWED_TO = 3;
const ENOUGH = 2;

/** By what factor the closest file clears a limit. `atLeast` means that it was stopped there. */
export interface Margin {
  factor: number;
  file: string;
  atLeast?: boolean;
}

export interface GroupMargins {
  group: Group;
  /** Of what passes. */
  time?: Margin;
  memory?: Margin;
  /** Of the attempts that the limits are there to stop. */
  slow?: Margin;
}

const closest = (margins: Margin[]) => margins.sort((a, b) => a.factor - b.factor).at(0);

async function slowMargin(
  judge: Judge,
  exercise: Exercise,
  group: Group,
  { program, judged }: Scored,
): Promise<Margin[]> {
  let { result, failure } = judged.find((each) => each.group === group) ?? {};
  if (!result || !failure) return [];
  const { timeLimitMs, memoryLimitMb } = result;
  if (result.verdict === 'memory-limit') {
    const keptMb = group.keptMb && group.keptMb * FOLLOWED_TO;
    const roomy = { ...group, memoryMb: group.memoryMb * FOLLOWED_TO, keptMb };
    ({ result, failure } = await judgeGroup({ judge, exercise, group: roomy, program }));
  }
  const stopped = failure !== undefined && !failure.finished;
  const factor = stopped
    ? FOLLOWED_TO
    : Math.max(result.cpuMs / timeLimitMs, result.memoryMb / memoryLimitMb);
  return [{ factor, file: program.entry, atLeast: stopped }];
}

export async function measureMargins(
  judge: Judge,
  exercise: Exercise,
  runs: Scored[],
): Promise<GroupMargins[]> {
  const all: GroupMargins[] = [];
  for (const group of exercise.groups) {
    const passes = runs.flatMap(({ program, judged }) =>
      judged
        .filter((each) => each.group === group && each.result.verdict === 'accepted')
        .map(({ result }) => ({ ...result, file: program.entry })),
    );
    const slow: Margin[] = [];
    for (const run of runs)
      if (isSlowIn(run.declared, group.name))
        slow.push(...(await slowMargin(judge, exercise, group, run)));
    all.push({
      group,
      time: closest(
        passes.map(({ timeLimitMs, cpuMs, file }) => ({
          factor: timeLimitMs / Math.max(cpuMs, 10),
          file,
        })),
      ),
      memory: closest(
        passes.map(({ memoryMb, memoryLimitMb, file }) => ({
          factor: memoryLimitMb / Math.max(memoryMb, 0.1),
          file,
        })),
      ),
      slow: closest(slow),
    });
  }
  return all;
}

export const times = (margin?: Margin) =>
  margin
    ? `${margin.atLeast ? '> ' : ''}${(Math.floor(margin.factor * 10) / 10).toFixed(margin.factor < 10 ? 1 : 0)}×`
    : '-';

export function warningsOf(margins: GroupMargins[]): string[] {
  return margins.flatMap(({ group, time, memory, slow }) => {
    const warn = (margin: Margin | undefined, what: string) =>
      margin && margin.factor < ENOUGH
        ? [`In group ${group.name}, ${basename(margin.file)} is only ${times(margin)} ${what}`]
        : [];
    const limit = group.keptMb ? 'keptMb' : 'memoryMb';
    return [
      ...warn(time, 'under the time limit. Raise `timeMs`, or make the cases smaller.'),
      ...warn(memory, `under the memory limit. Raise \`${limit}\`, or make the cases smaller.`),
      ...warn(slow, 'over the limit. Make the cases larger or harder, or lower the limit.'),
    ];
  });
}
