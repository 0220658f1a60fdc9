// How the engine has code run: these calls, within these limits.
import type { Isolation } from '../result.js';

export const DEFAULT_MEMORY_MB = 512;

export interface Limits {
  /** CPU time after which the code is stopped. */
  timeMs: number;
  memoryMb: number;
  /** What the code may still hold after a call. With it, `Usage` tells that, and not the peak. */
  keptMb?: number;
}

export interface Usage {
  cpuMs: number;
  memoryMb: number;
}

export interface Call {
  fn: string;
  args: unknown[];
}

export interface Thrown {
  /** Such as "TypeError: x is not a function", or "null". */
  text: string;
  stack: string;
}

export type Overrun = { kind: 'time'; waiting: boolean } | { kind: 'memory'; keptMb?: number };

/** The ways that a call, or the loading of a file, can end without an answer. */
export type NoAnswer =
  | Overrun
  | { kind: 'threw'; error: Thrown }
  /** `reason` completes "The answer …". */
  | { kind: 'unsendable'; reason: string }
  /** `reason` completes "The code …". */
  | { kind: 'died'; reason: string };

/** `output` is what was printed meanwhile. */
export type Outcome = ({ kind: 'returned'; value: unknown } | NoAnswer) & { output: string };
export type Loaded = ({ kind: 'loaded'; functions: string[]; others: string[] } | NoAnswer) & {
  output: string;
};

/**
 * A learner's code in one sandbox, under one budget. Always `close` it.
 * If the machine, and not the code, keeps it from answering, it rejects with `Interrupted`.
 */
export interface Session {
  /** False once the sandbox has ended, by the code's own doing or for breaking a limit. */
  readonly alive: boolean;
  /** The CPU time of the last calls, finely, but by the sandbox's own word: for advice only. */
  readonly lastBatchMs: number;
  /** Told of each print at once, beside its being kept for the outcome. */
  onPrint?: (text: string) => void;
  /** Runs a bundle's top level. Loading it again gives its variables and its time a fresh start. */
  load(code: string, printLimit?: number): Promise<Loaded>;
  /** One outcome for each call, in order, up to the call that ends the sandbox. */
  call(calls: Call[]): AsyncGenerator<Outcome>;
  callOnce(call: Call): Promise<Outcome>;
  usage(): Usage;
  close(): void;
}

/** Hands out sessions that share nothing. */
export interface Sandbox {
  isolation: Isolation;
  open(limits: Limits, signal?: AbortSignal): Promise<Session>;
  /** Says that sessions with these memory limits may be wanted next. */
  refill?(memoriesMb: number[]): void;
}
