// The types that check a spec's use of a function against its reference.

// biome-ignore lint/suspicious/noExplicitAny: the only parameter list that every function extends
type AnyFunction = (...args: any[]) => unknown;

/** The names of the functions that a reference exports. */
export type FunctionName<R> = { [K in keyof R]: R[K] extends AnyFunction ? K : never }[keyof R] &
  string;
export type Args<F> = F extends (...args: infer A) => unknown ? A : never;
export type Answer<F> = F extends (...args: never) => infer T ? Awaited<T> : never;

/**
 * How far a number in an answer may be from the reference's. A plain number allows that much
 * absolute or relative error, whichever is more.
 */
export type Tolerance = number | { absolute?: number; relative?: number };

/**
 * Returns `true` for a right answer, or else a sentence that says what is wrong with it.
 * `actual` already has the type of `expected`, the reference's answer.
 */
export type Checker<F> = (
  actual: Answer<F>,
  test: { args: Args<F>; expected: Answer<F> },
) => true | string;

/** A kind of input that mistakes tend to go wrong on. Siblings can share one, and so its diagnosis. */
export interface Trait<A extends unknown[]> {
  /** It completes "It fails on all 14 cases where …". */
  where: string;
  test: (...args: A) => boolean;
  /** Told to a learner whose code fails on no other kind of input. */
  diagnosis?: string;
}

export interface FunctionSpec<F> {
  /** Use it when several answers are right. Without it, the answer must equal the reference's. */
  check?: Checker<F>;
  tolerance?: Tolerance;
  /** The statement's promises about the input. Every case and every shrunk input keeps them. */
  valid?: (...args: Args<F>) => boolean;
  /** The sizes that a group's `bounds` limit. By default `n` is the first argument's length. */
  measure?: (...args: Args<F>) => Record<string, number>;
  /** Smaller valid inputs, boldest cut first. By default the first argument is cut by `smaller`. */
  shrink?: (...args: Args<F>) => Iterable<Args<F>>;
  /** What the feedback may say of the inputs that fail, beside what it knows of any exercise. */
  traits?: Trait<Args<F>>[];
}
