import { NEW } from '../classes/sequence.js';
import type { ClassName, ClassSpec, ConstructorArgs, Use } from './classes.js';
import type { Args, Checker, FunctionName, FunctionSpec, Tolerance } from './functions.js';
import type { Random } from './random.js';

/** One test, before the reference has answered it. Made by the tools of `specFor`. */
export type CaseInput =
  | { kind: 'call'; fn: string; args: unknown[] }
  | { kind: 'throws'; fn: string; args: unknown[]; reason?: string }
  | { kind: 'round-trip'; fn: string; args: unknown[]; decoder: string };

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
  bounds?: Record<string, number>;
  /** CPU time for all the group's calls together, before calibration. Default 1000. */
  timeMs?: number;
  /** Peak memory of the whole process. Default 512. */
  memoryMb?: number;
  /** What the code may still hold after a call, its object included and its arguments not. */
  keptMb?: number;
  /** Public cases. They run first, appear in the statement, and earn nothing alone. */
  samples?: CaseInput[];
  /**
   * Hidden cases: a fixed list, or a generator that takes all chance from `random`. `secret` is
   * false for the practice cases, which a handout holds.
   */
  cases: CaseInput[] | ((random: Random, seed: { secret: boolean }) => Iterable<CaseInput>);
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
  classes?: { [K in ClassName<R>]?: ClassSpec<R[K]> };
  /** For every function and class that has none of its own. */
  tolerance?: Tolerance;
  groups: GroupSpec<R>[];
}

export interface SpecTools<R> {
  exercise(spec: Spec<R>): Spec<R>;
  /** The answer must equal the reference's, or satisfy the checkers. */
  call<K extends FunctionName<R>>(fn: K, ...args: Args<R[K]>): CaseInput;
  /** Makes an object, and takes the steps on it. Each must give what it does for the reference. */
  sequence<K extends ClassName<R>>(
    name: K,
    constructorArgs: ConstructorArgs<R[K]>,
    steps: Iterable<Use<R[K]>>,
  ): CaseInput;
  /** The call, or the making of the object, must throw. */
  mustThrow<K extends ClassName<R>>(name: K, ...args: ConstructorArgs<R[K]>): CaseInput;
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
    sequence: (name, constructorArgs, steps) => ({
      kind: 'call',
      fn: NEW + name,
      args: [constructorArgs, [...steps]],
    }),
    mustThrow: (fn: string, ...args: unknown[]): CaseInput => ({ kind: 'throws', fn, args }),
    because: (reason, test) => (test.kind === 'throws' ? { ...test, reason } : test),
    roundTrip: (fn, decoder, ...args) => ({ kind: 'round-trip', fn, args, decoder }),
  };
}
