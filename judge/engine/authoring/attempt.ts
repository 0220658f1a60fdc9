/** What a file in `attempts/` says of itself: `export const attempt: Attempt = { … }`. */
export type Attempt =
  | { verdict: 'accepted' }
  | {
      verdict: 'wrong-answer' | 'time-limit' | 'memory-limit' | 'runtime-error';
      /** The first group that fails, stretch groups included. */
      group: string;
      /** The points that it earns in all. `verify` then runs every group, and checks them. */
      score?: number;
      /** Told to a learner whose answers on the small cases match this attempt's. */
      diagnosis?: string;
      /**
       * What must match. `answers`, the default: every wrong answer. `failures`: only which cases
       * fail, for a mistake whose wrong answers depend on how the code is written.
       */
      match?: 'answers' | 'failures';
      /** Names the attempt whose mistake this one makes in another style, to test its diagnosis. */
      like?: string;
    };
