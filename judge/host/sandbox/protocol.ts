// What the judge and the sandbox say to each other. Each message is one frame of values/encode.ts.
import type { Call, Thrown, Usage } from '../../engine/sandbox/session.js';

/** With this argument, the sandbox writes its CPU time and memory to `fd`, each time as `<ms MB>`. */
export const PULSE = { argument: 'bwt-kit-pulse', fd: 3, everyMs: 20 };

export type Request =
  /** For a spare that has time before its `load`. It is not answered. */
  | { op: 'warm' }
  /** Answered by `ready`, and runs a bundle afresh on `go`. One call may print `printLimit` characters. */
  | { op: 'load'; code: string; printLimit: number; keptMb?: number }
  /** Answered by `ready`. The calls run on `go`, so that their transfer can be left off the clock. */
  | { op: 'calls'; calls: Call[] }
  | { op: 'go' };

export type Reply =
  /** `usage` is the sandbox's own word, and used only where the system cannot be asked. */
  | { op: 'ready'; usage: Usage }
  | { op: 'loaded'; functions: string[]; others: string[]; usage: Usage }
  /** The last call of a batch is over. Its answer follows on `go`, again off the clock. */
  | { op: 'returned'; usage: Usage }
  | { op: 'answer'; value: unknown }
  /** What the code still holds. It follows each call's outcome, if the `load` gave `keptMb`. */
  | { op: 'weighed'; keptMb: number }
  | { op: 'unsendable'; reason: string }
  | { op: 'threw'; error: Thrown }
  /** Thrown outside any call, as by a timer. The process has ended. */
  | { op: 'crashed'; error: Thrown }
  | { op: 'print'; text: string }
  | { op: 'exited'; code: string }
  /** A promise is pending, and nothing is left that could settle it. */
  | { op: 'stalled' };
