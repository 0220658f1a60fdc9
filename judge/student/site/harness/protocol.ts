// What the judge's worker says to the sandbox frame and to the workers in it.
import type { Thrown } from '../../../engine/sandbox/session.js';

/** `start` comes with the port on which the new worker is to listen. */
export type FrameOrder = { op: 'ping' } | { op: 'start' | 'end'; id: number };

export type Request =
  | { op: 'load'; code: string; printLimit: number }
  /** A list of calls, encoded. */
  | { op: 'calls'; calls: Uint8Array };

/** How a load or a call ended. */
export type Ending =
  | { op: 'loaded'; functions: string[]; others: string[] }
  | { op: 'answer'; value: Uint8Array }
  | { op: 'unsendable'; reason: string }
  | { op: 'threw'; error: Thrown }
  /** Thrown by a timer, while a promise was awaited. */
  | { op: 'crashed'; error: Thrown }
  | { op: 'exited'; code: string };

export type Reply =
  /** `ms` is the time that the learner's code took. */
  | (Ending & { ms?: number })
  | { op: 'print'; text: string }
  /** The clock stands while arguments and answers are handed over. */
  | { op: 'clock'; running: boolean }
  /** Sent again and again while the code only waits. */
  | { op: 'waiting' };
