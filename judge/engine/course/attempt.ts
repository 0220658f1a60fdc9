import * as v from 'valibot';
import type { Attempt } from '../authoring/attempt.js';
import type { Program } from '../program.js';

const FAILING = ['wrong-answer', 'time-limit', 'memory-limit', 'runtime-error'] as const;
export const Declaration = v.variant(
  'verdict',
  [
    v.strictObject({ verdict: v.literal('accepted') }),
    v.strictObject({
      verdict: v.picklist(FAILING),
      group: v.string(),
      score: v.optional(v.number()),
      diagnosis: v.optional(v.string()),
      match: v.optional(v.picklist(['answers', 'failures'])),
      like: v.optional(v.string()),
    }),
  ],
  ({ path }) =>
    path
      ? `must be one of accepted, ${FAILING.join(', ')}`
      : "it does not say what it expects, as in `export const attempt: Attempt = { verdict: 'accepted' }`",
);

export interface LoadedAttempt {
  name: string;
  file: string;
  declared: Attempt;
  program: Program;
}

/**
 * One mark for each case of a survey: `right`, `throws`, `stuck`, `unknown` (not reached), or a
 * hash of the wrong answer. Right answers all look alike, so the choice among them never matters.
 */
export type Signature = string[];

export interface KnownMistake {
  diagnosis: string;
  match: 'answers' | 'failures';
  /** By subject. */
  signatures: Record<string, Signature>;
}
