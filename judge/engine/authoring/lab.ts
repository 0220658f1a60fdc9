import type { Figure, Picture } from './figure.js';

export interface LabFile {
  name: string;
  bytes: Uint8Array;
}

/**
 * Calls an exercise's function once for each list of arguments, in a fresh sandbox, and gives the
 * answers. They come from a learner's code, so check them before use.
 */
export type CallSolution = (exercise: string, fn: string, calls: unknown[][]) => Promise<unknown[]>;

export type Author = 'yours' | 'reference';

export interface Measured<T> {
  value: T;
  /** Whose solutions were called. */
  by: Author[];
}

export interface Workbench {
  /**
   * Runs `work` with the learner's solutions of `exercises` where they pass, and the references for
   * the rest. If it throws, it is run again with references alone. Gives `undefined` when no
   * solution could do it: show that figure as open. `label` is shown as progress.
   */
  measure<T>(
    label: string,
    exercises: string[],
    work: (call: CallSolution) => Promise<T>,
  ): Promise<Measured<T> | undefined>;
}

export interface Finding extends Picture {
  /** Drawn on the page only, for what a terminal already shows as a table. */
  charts?: Figure[];
}

/** What `fixtures/lab.ts` exports by default. */
export interface Lab {
  title: string;
  /** Yields each result as soon as it is known. `files` are those named on the command line. */
  run(bench: Workbench, files: LabFile[]): AsyncIterable<Finding>;
}
