// A case of a class is one call, as any other is. Its function is `new Stack`, its arguments are a
// `SequenceArgs`, and its answer is a list of what each step gave.
import type { Call, Thrown } from '../sandbox/session.js';

/** A method and its arguments, such as `['push', 7]`, or a property to read, such as `['size']`. */
export type MethodCall = [member: string, ...args: unknown[]];

/** How the reference's members are used. */
export interface Members {
  /** Read, not called. */
  properties: string[];
  /** They return nothing, so whatever a learner's version returns is ignored. */
  silent: string[];
  /** The sequence goes on after one of these throws. */
  mayThrow: string[];
}

export type SequenceArgs = [constructorArgs: unknown[], steps: MethodCall[], members: Members];

/** Where one step stands in its sequence. A method's checker is told this. */
export interface History {
  constructorArgs: unknown[];
  steps: MethodCall[];
  step: number;
}

export const NEW = 'new ';
/** The only key of the answer of a step that threw. */
export const THREW = '(threw)';

export const isSequence = ({ fn }: Pick<Call, 'fn'>) => fn.startsWith(NEW);

/** The export that a call needs: its function, or its class. */
export const exportOf = (call: Pick<Call, 'fn'>) =>
  isSequence(call) ? call.fn.slice(NEW.length) : call.fn;

export function partsOf({ args }: Pick<Call, 'args'>) {
  const [constructorArgs, steps, members] = args as SequenceArgs;
  return { constructorArgs, steps, members };
}

/** The same call, with its first `length` steps only. */
export function firstSteps<T extends Call>(call: T, length: number): T {
  const { constructorArgs, steps, members } = partsOf(call);
  return { ...call, args: [constructorArgs, steps.slice(0, length), members] };
}

export function thrownIn(answer: unknown): Thrown | undefined {
  const thrown = (answer as Record<string, Partial<Thrown> | undefined> | undefined)?.[THREW];
  const isWhole = typeof thrown?.text === 'string' && typeof thrown.stack === 'string';
  return isWhole ? (thrown as Thrown) : undefined;
}
