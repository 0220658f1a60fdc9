// What the page and the judge's worker say to each other.
import type { ExerciseResult, Feedback, GroupResult } from '../../engine/result.js';
import type { Pack } from './content.js';

/** Text by file name. */
export type Texts = Map<string, string>;

export interface Job {
  id: string;
  entry: string;
  files: Texts;
}

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

/** A call that a learner can start their own input from. `onFile` is the same call on a chosen file. */
export interface Example {
  name: string;
  source: string;
  onFile?: string;
}

/** What came of the learner's own input. */
export interface Tried {
  answer?: string;
  /** The answer, if it can be saved as a file. */
  bytes?: Uint8Array;
  feedback?: Feedback;
  output: string;
}

/** A result, and the playground's address for the failing input if it can be drawn. */
export interface Shown {
  result: ExerciseResult;
  steps?: string;
  /** The edit that mends the code, for a learner who asks. */
  mend?: string;
}

export type ToJudge =
  | { op: 'start'; ids: string[]; builtins: string[] }
  | { op: 'pack'; id: string; pack?: Pack; problem?: string }
  | { op: 'open'; id: string }
  /** Each job cancels the one before it. */
  | ({ op: 'judge'; job: number } & Job)
  | ({ op: 'try'; job: number; source: string; file?: InputFile } & Job)
  | { op: 'cancel' }
  | { op: 'ping' };

export type Progress =
  | { op: 'doing'; what: string }
  | { op: 'group'; group: GroupResult }
  /** The verdict is settled, and its explanation is still being worked out. */
  | ({ op: 'settled' } & Shown)
  | ({ op: 'judged' } & Shown)
  | ({ op: 'tried' } & Tried)
  | { op: 'failed'; message: string };

export type FromJudge =
  | ({ job: number } & Progress)
  | { op: 'need'; id: string }
  /** Asks for a new frame in which to start sandboxes, and comes with the port for it. */
  | { op: 'frame' }
  | { op: 'opened'; id: string; examples: Example[] }
  | { op: 'pong' };
