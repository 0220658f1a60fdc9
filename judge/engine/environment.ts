// All that the engine cannot do itself. Node implements these in host/, and tests in memory.

import type { CaseInput } from './authoring/spec.js';
import type { KnownMistake } from './course/attempt.js';
import type { Group, Spec } from './course/spec.js';
import type { TestCase } from './course/test-case.js';
import type { Text } from './programs/compare.js';
import type { GroupResult, Isolation } from './result.js';
import type { Sandbox } from './sandbox/session.js';
import type { Gate } from './verdicts/gate.js';

/** Valid cases smaller than `test`, with their answers: `take` of them, from the `skip`th on. */
export type Shrinker = (test: CaseInput, skip: number, take: number) => Promise<TestCase[]>;

/** What it takes an exercise's reference or attempts to make. `onBuild` says that it will be slow. */
export interface CaseSource {
  /** Changes whenever the exercise's cases, checkers or limits may have. */
  fingerprint(): Promise<string>;
  /** A group's samples, then its hidden cases. */
  cases(group: Group, seed: string, onBuild?: () => void): Promise<TestCase[]>;
  /** One hard input of a timed group for each of `probeSizes`. */
  probes(group: Group): Promise<CaseInput[]>;
  /** How the attempts do on the group's small cases. `judge` runs them if that is not known yet. */
  mistakes(group: Group, judge: Judge, onBuild?: () => void): Promise<KnownMistake[]>;
  /** Absent where the reference is, as in a handout. */
  withShrinker?<T>(job: (shrinker: Shrinker) => Promise<T>): Promise<T>;
}

/** Runs a spec's checker of `fn`. Throws a CourseError if `check` throws or hangs. */
export type CheckerRunner = <T>(fn: string, check: () => T) => T;

/** Gives `true`, or what is wrong with a program's output. Throws a CourseError if it is broken. */
export type ValidatorRunner = (
  test: { args: [Text]; expected: Text },
  output: Text,
  args: string[],
  where: { isolation: Isolation; signal?: AbortSignal },
) => Promise<true | string>;

/** Remembers what is slow to find out. It may forget anything. */
export interface Store {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

export interface Exercise extends Spec {
  id: string;
  source: CaseSource;
  runChecker: CheckerRunner;
  runValidator?: ValidatorRunner;
}

export type JudgeEvent =
  /** Something slow is being done once, and will then be cached. */
  | { kind: 'preparing'; what: string }
  | { kind: 'running'; id: string; group: string }
  | { kind: 'judged'; id: string; group: GroupResult };

/** Where and how code is judged. Copy it to change a field for one submission. */
export interface Judge {
  sandbox: Sandbox;
  store: Store;
  gate: Gate;
  seed: string;
  /** What calibration multiplies every time limit by. */
  timeScale: number;
  /** Code is stopped at this many times its limit. What finishes in between is a near miss. */
  overtime: number;
  /** Cancels the judging, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onEvent?: (event: JudgeEvent) => void;
}
