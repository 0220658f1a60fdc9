// The types that check a spec's use of a class against its reference.
import type { Answer, Args, Tolerance } from './functions.js';

// biome-ignore lint/suspicious/noExplicitAny: the only parameter list that every class extends
type AnyClass = new (...args: any[]) => unknown;

/** The names of the classes that a reference exports. */
export type ClassName<R> = { [K in keyof R]: R[K] extends AnyClass ? K : never }[keyof R] & string;
export type ConstructorArgs<C> = C extends new (...args: infer A) => unknown ? A : never;
type Instance<C> = C extends new (...args: never) => infer I ? I : C;
type MemberName<C> = keyof Instance<C> & string;
type MemberArgs<M> = M extends CallableFunction ? Args<M> : [];
type MemberAnswer<M> = M extends CallableFunction ? Answer<M> : M;

/** One use of an object of class `C`: `['push', 7]` calls a method, and `['size']` reads a property. */
export type Use<C> = {
  [K in MemberName<C>]: [member: K, ...args: MemberArgs<Instance<C>[K]>];
}[MemberName<C>];

type MethodChecker<C, M> = (
  actual: MemberAnswer<M>,
  test: {
    args: MemberArgs<M>;
    expected: MemberAnswer<M>;
    constructorArgs: Readonly<ConstructorArgs<C>>;
    /** The whole sequence, in which this call has the position `step`. */
    steps: readonly Use<C>[];
    step: number;
  },
) => true | string;

export interface ClassSpec<C> {
  /** The members that may throw. A solution must throw exactly where the reference does. */
  throws?: MemberName<C>[];
  /** For methods that have several right answers. */
  check?: { [K in MemberName<C>]?: MethodChecker<C, Instance<C>[K]> };
  tolerance?: Tolerance;
  /** The statement's promises about the input. Every case and every shrunk sequence keeps them. */
  valid?: (constructorArgs: ConstructorArgs<C>, steps: Use<C>[]) => boolean;
  /** The sizes that a group's `bounds` limit. By default `n` is the number of steps. */
  measure?: (constructorArgs: ConstructorArgs<C>, steps: Use<C>[]) => Record<string, number>;
  /** Smaller cases, boldest cut first. By default steps are cut, and with `valid` arguments too. */
  shrink?: (
    constructorArgs: ConstructorArgs<C>,
    steps: Use<C>[],
  ) => Iterable<[ConstructorArgs<C>, Use<C>[]]>;
}
