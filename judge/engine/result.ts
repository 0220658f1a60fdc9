// The result of judging: one plain value, which every report is a pure function of.
// Its fields are public. New ones may be added, and none may change or go.

export const RESULT_VERSION = 1;

export type Isolation = 'os' | 'process';

export type Verdict =
  | 'accepted'
  | 'wrong-answer'
  | 'time-limit'
  | 'memory-limit'
  | 'runtime-error'
  | 'compile-error'
  | 'missing'
  | 'skipped'
  | 'judge-error';

/** A place in a learner's file. `file` is relative to the submission, and counts start at 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
  source: string;
}

/** The line that most likely holds the fault. `reason` says what was seen there, never the mend. */
export interface Suspect extends Location {
  reason: string;
}

/** Why an exercise failed. Any of its strings may hold what a learner wrote, printed or threw. */
export interface Feedback {
  message: string;
  /** The group that it is about. */
  group?: string;
  /** Said first: an earlier exercise that this file imports fails too. */
  imports?: string;
  /** Ready to paste, unless it is too large, and then `savedTo` may name a file with all of it. */
  call?: string;
  /** The start of what a program was given to read. */
  input?: string;
  savedTo?: string;
  /** A command that makes the saved call. */
  rerun?: string;
  expected?: string;
  actual?: string;
  diagnosis?: string;
  /** How the answer differs from the expected one, as a sentence. */
  symptom?: string;
  /** When it fails: the trait that the failing inputs share, as a sentence. */
  pattern?: string;
  /** A call that passes, and is as near to `call` as was found. */
  passingCall?: string;
  /** How many of the small cases pass. */
  passed?: { count: number; of: number };
  suspect?: Suspect;
  /** How the time grows with the input, after a time limit. */
  growth?: string;
  /** What the learner's code printed during the call. */
  output?: string;
  location?: Location;
  /** A command that draws the steps for the failing input. */
  explain?: string;
}

export interface GroupResult {
  name: string;
  stretch: boolean;
  verdict: Verdict;
  score: number;
  maxScore: number;
  cpuMs: number;
  memoryMb: number;
  /** The limits that applied, the time after calibration. */
  timeLimitMs: number;
  memoryLimitMb: number;
}

export interface ExerciseResult {
  id: string;
  verdict: Verdict;
  score: number;
  maxScore: number;
  groups: GroupResult[];
  /** About the first failed required group, or else the first failed stretch group. */
  feedback?: Feedback;
  /** The file that was judged, relative to the submission. */
  file?: string;
  /** A group failed on hidden cases though its practice cases pass, and so was tried once more. */
  hiddenOnly?: true;
  /** Things worth saying that change no mark, also of code that passes. */
  notes?: string[];
}

export interface Result {
  version: typeof RESULT_VERSION;
  isolation: Isolation;
  seed: 'practice' | 'secret';
  score: number;
  maxScore: number;
  exercises: ExerciseResult[];
}

/** 0 if all is accepted, 2 if the judge or the course is at fault, else 1. */
export function exitCodeOf({ exercises }: Pick<Result, 'exercises'>): number {
  if (exercises.some(({ verdict }) => verdict === 'judge-error')) return 2;
  return exercises.every(({ verdict }) => verdict === 'accepted') ? 0 : 1;
}
