import { PRACTICE_SEED } from '../engine/course/test-case.js';
import type { Course } from './course/course.js';
import type { Group } from '../engine/course/exercise.js';
import { UsageError } from '../engine/errors.js';
import type { GroupResult, Isolation } from '../engine/result.js';
import type { Limits } from './sandbox/budget.js';
import { openPool, type Pool } from './sandbox/pool.js';
import { calibrate } from './sandbox/calibrate.js';
import { Gate } from '../engine/verdicts/gate.js';

export type JudgeEvent =
  /** Something slow is being done once, and will then be cached. */
  | { kind: 'preparing'; what: string }
  | { kind: 'running'; id: string; group: string }
  | { kind: 'graded'; id: string; group: GroupResult };

/** All that judging needs beside the exercise and the code. Copy it to change a field for one run. */
export interface Judge {
  course: Course;
  seed: string;
  pool: Pool;
  gate: Gate;
  /** What calibration multiplies every time limit by. */
  timeScale: number;
  /** Code is stopped at this many times its limit. What finishes in between is a near miss. */
  overtime: number;
  /** Cancels the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onEvent?: (event: JudgeEvent) => void;
}

export interface JudgeOptions {
  /** By default BWT_KIT_SEED, or else the practice seed. */
  seed?: string;
  isolation?: Isolation;
  /** How many sandboxes to keep started ahead of need. */
  spares?: number;
  onEvent?: Judge['onEvent'];
}

/** Gives `job` a judge, and leaves no sandbox behind. */
export async function withJudge<T>(
  course: Course,
  options: JudgeOptions,
  job: (judge: Judge) => Promise<T>,
): Promise<T> {
  if (options.seed === '') {
    throw new UsageError(
      '--seed is empty. Give it some text, or leave it out to use the practice seed.',
    );
  }
  const seed = options.seed ?? (process.env.BWT_KIT_SEED || PRACTICE_SEED);
  if (course.outline.handout && seed !== PRACTICE_SEED) {
    throw new UsageError(
      'A handout holds the practice cases only. Leave out --seed and BWT_KIT_SEED, or give --course the full course.',
    );
  }
  const { onEvent } = options;
  const pool = await openPool(options.isolation, options.spares ?? 1);
  try {
    const timeScale = await calibrate(pool, () =>
      onEvent?.({ kind: 'preparing', what: 'Measuring the speed of this machine' }),
    );
    return await job({ course, seed, pool, gate: new Gate(), timeScale, overtime: 1.5, onEvent });
  } finally {
    pool.close();
  }
}

export function limitsOf(judge: Judge, group: Group): Limits {
  return { timeMs: Math.round(group.timeMs * judge.timeScale), memoryMb: group.memoryMb };
}
