import type { Picture } from './figure.js';

export interface Step extends Picture {
  /** One of many like it: `explain` prints only its note, unless asked for every step. */
  brief?: boolean;
  /** Puts this step on the drawing's slider, under this label. */
  stop?: string;
}

export interface Drawing<Answer = unknown> {
  /** At least one. */
  steps: Step[];
  /** What the steps arrive at, so that a test can compare it with the reference's answer. */
  answer: Answer;
  /** Names a slider in the playground, which moves through the steps that have a `stop`. */
  slider?: string;
}

/** A word after `explain <id>`, and a field of the playground. */
export interface TraceInput {
  /** Lower case, one word. A typed `text` is kept when the playground changes algorithm. */
  name: string;
  about: string;
  /** Used when no input at all is given. */
  example?: string;
  /** The only words allowed. The first is the default. */
  choices?: string[];
}

/** What `fixtures/<id>/trace.ts` exports by default. It also runs in a browser. */
export interface Trace<Answer = unknown> {
  title: string;
  inputs: TraceInput[];
  /** Gets one word per input, '' for one left out. Calls `refuse` on what it cannot draw. */
  draw(...words: string[]): Drawing<Answer>;
  /** The words that draw a failing call. They are offered only if `draw` accepts them. */
  wordsFor?(fn: string, args: unknown[]): string[] | undefined;
  /** More ways to look at the same exercise, each reached as `<id>/<name>`. */
  views?: Record<string, Trace>;
}

const REFUSAL = 'Refusal';

/** Ends a trace with a message for its user: what is wrong with the input, and what to try. */
export function refuse(message: string): never {
  throw Object.assign(new Error(message), { name: REFUSAL });
}

/** Goes by name, because a bundled course has its own copy of this module. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof Error && error.name === REFUSAL;
}
