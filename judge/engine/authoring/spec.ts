import type { Random } from './random.js';

// biome-ignore lint/suspicious/noExplicitAny: the only parameter list that every function extends
type AnyFunction = (...args: any[]) => unknown;

/** The names of the functions that a reference exports. */
export type FunctionName<R> = { [K in keyof R]: R[K] extends AnyFunction ? K : never }[keyof R] &
  string;
export type Args<F> = F extends (...args: infer A) => unknown ? A : never;
export type Answer<F> = F extends (...args: never) => infer T ? Awaited<T> : never;

/** One test, before the reference has answered it. Made by `call`, `mustThrow` and `roundTrip`. */
export type CaseInput =
  | { kind: 'call'; fn: string; args: unknown[] }
  | { kind: 'throws'; fn: string; args: unknown[]; reason?: string }
  | { kind: 'round-trip'; fn: string; args: unknown[]; decoder: string };

/**
 * Returns `true` for a right answer, or else a sentence that says what is wrong with it.
 * `actual` already has the type of `expected`, the reference's answer.
 */
export type Checker<F> = (
  actual: Answer<F>,
  test: { args: Args<F>; expected: Answer<F> },
) => true | string;

export interface FunctionSpec<F> {
  /** Use it when several answers are right. Without it, the answer must equal the reference's. */
  check?: Checker<F>;
  /** The statement's promises about the input. Every case and every shrunk input keeps them. */
  valid?: (...args: Args<F>) => boolean;
  /** The sizes that a group's `bounds` limit. By default `n` is the first argument's length. */
  measure?: (...args: Args<F>) => Record<string, number>;
  /** Smaller valid inputs, boldest cut first. By default the first argument is cut by `smaller`. */
  shrink?: (...args: Args<F>) => Iterable<Args<F>>;
}

export type Growth = 'n' | 'n log n' | 'n^2' | 'n^2 log n' | 'n^3';

export interface GroupSpec<R> {
  name: string;
  /** A few words for the statement's table. */
  about: string;
  points: number;
  /** Earns points, but does not block progress. */
  stretch?: boolean;
  /** Earlier groups that must pass first. By default, the nearest one that is not a stretch. */
  needs?: string[];
  /** The most that `measure` may give for a case of this group, such as `{ n: 1000 }`. */
  bounds: Record<string, number>;
  /** CPU time for all the group's calls together, before calibration. Default 1000. */
  timeMs?: number;
  /** Peak memory of the whole process. Default 512. */
  memoryMb?: number;
  /** Public cases. They run first, appear in the statement, and earn nothing alone. */
  samples?: CaseInput[];
  /** Hidden cases. All chance must come from `random`. */
  cases: (random: Random) => Iterable<CaseInput>;
  /** Checkers for this group alone, applied after the function's own. */
  check?: { [K in FunctionName<R>]?: Checker<R[K]> };
  /** Marks a group whose limits exist to stop a worse algorithm. */
  timed?: {
    /** How the time of a passing solution grows. */
    growth: Growth;
    /** A hard case of size `n`, to measure the growth of a solution that was too slow. */
    probe: (n: number, random: Random) => CaseInput;
  };
}

export interface Spec<R> {
  functions?: { [K in FunctionName<R>]?: FunctionSpec<R[K]> };
  groups: GroupSpec<R>[];
}

export interface SpecTools<R> {
  exercise(spec: Spec<R>): Spec<R>;
  /** The answer must equal the reference's, or satisfy the checkers. */
  call<K extends FunctionName<R>>(fn: K, ...args: Args<R[K]>): CaseInput;
  /** The call must throw. */
  mustThrow<K extends FunctionName<R>>(fn: K, ...args: Args<R[K]>): CaseInput;
  /** Tells a learner why a `mustThrow` case must throw, where its input does not show that. */
  because(reason: string, test: CaseInput): CaseInput;
  /** `decoder(encoder(...args))`, run in two processes, must give back the first argument. */
  roundTrip<K extends FunctionName<R>>(
    encoder: K,
    decoder: FunctionName<R>,
    ...args: Args<R[K]>
  ): CaseInput;
}

/** The tools to write a spec, typed against its reference: `specFor<typeof Reference>()`. */
export function specFor<R>(): SpecTools<R> {
  return {
    exercise: (spec) => spec,
    call: (fn, ...args) => ({ kind: 'call', fn, args }),
    mustThrow: (fn, ...args) => ({ kind: 'throws', fn, args }),
    because: (reason, test) => (test.kind === 'throws' ? { ...test, reason } : test),
    roundTrip: (fn, decoder, ...args) => ({ kind: 'round-trip', fn, args, decoder }),
  };
}
