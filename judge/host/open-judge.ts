import { cpus } from 'node:os';
import { PRACTICE_SEED } from '../engine/course/test-case.js';
import type { Exercise, Judge, Store } from '../engine/environment.js';
import { UsageError } from '../engine/errors.js';
import type { Isolation } from '../engine/result.js';
import { calibrate } from '../engine/sandbox/calibrate.js';
import { Gate } from '../engine/verdicts/gate.js';
import { readEntry, writeEntry } from './cache.js';
import type { Course } from './course/course.js';
import { openPool, type Pool } from './sandbox/pool.js';

interface Audience {
  /** The code is other people's, and the reports go to them. */
  forOthers?: boolean;
  /** Even so, run programs that only `os` isolation would hold, where there is none. */
  allowUnconfined?: boolean;
}

/** The engine's judge on this machine, for one course. */
export interface CourseJudge extends Judge, Audience {
  course: Course;
  sandbox: Pool;
}

const store: Store = {
  get: (key) => readEntry(key)?.toString(),
  set: (key, value) => writeEntry(key, Buffer.from(value)),
};

export interface JudgeOptions extends Audience {
  /** By default BWT_KIT_SEED, or else the practice seed. */
  seed?: string;
  isolation?: Isolation;
  /** How many sandboxes to keep started ahead of need. */
  spares?: number;
  /** The exercise that comes first, so that the first sandboxes suit its groups. */
  first?: Exercise;
  onEvent?: Judge['onEvent'];
}

/** Gives `job` a judge, and leaves no sandbox behind. */
export async function withJudge<T>(
  course: Course,
  options: JudgeOptions,
  job: (judge: CourseJudge) => Promise<T>,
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
  const firstMb = options.first?.groups.map(({ memoryMb }) => memoryMb);
  const sandbox = await openPool(options.isolation, options.spares ?? 1, firstMb);
  try {
    const machine = `${process.version} ${process.arch} ${cpus()[0]?.model}`;
    const timeScale = await calibrate(sandbox, store, machine, () =>
      onEvent?.({ kind: 'preparing', what: 'Measuring the speed of this machine' }),
    );
    return await job({
      course,
      seed,
      sandbox,
      store,
      gate: new Gate(),
      timeScale,
      overtime: 1.5,
      forOthers: options.forOthers,
      allowUnconfined: options.allowUnconfined,
      onEvent,
    });
  } finally {
    sandbox.close();
  }
}
