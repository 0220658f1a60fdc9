// From scores to the mark that counts: weights, overrides and lateness. Nothing here judges.
import {
  type Assignment,
  DAY_MS,
  DEFAULT_POINTS,
  daysLate,
  latePercent,
  rounded,
  weighExercise,
  worthOf,
} from '../engine/course/assignment.js';
import { parseInstant } from '../engine/course/instant.js';
import type { ExerciseResult } from '../engine/result.js';
import { count } from '../engine/values/literal.js';
import type { When } from './platforms/platform.js';
import type { Override } from './sheets/overrides.js';

/** Where a judge-error leaves a number unknown, it is null. */
export interface Marking {
  /** For each exercise, out of its own points. An override takes the judge's place. */
  scores: (number | null)[];
  /** These four are in the assignment's points. */
  raw: number | null;
  penalty: number | null;
  mark: number | null;
  outOf: number;
  /** How late the work is, in words, or ''. */
  late: string;
  /** Sentences that explain the numbers. */
  reasons: string[];
  /** Why no penalty was taken from work that may be late. */
  doubt?: string;
}

const HOUR_MS = 3_600_000;
/** No time zone is further behind UTC. */
const WESTMOST_MS = 12 * HOUR_MS;

/** Milliseconds late, or the words for why that is not known. */
function lateness(when: When | undefined, usual?: number, due = usual): number | string {
  if (!when) return 0;
  if ('unclear' in when) return when.unclear;
  if ('lateBy' in when) {
    if (due === usual) return when.lateBy;
    if (usual !== undefined && due !== undefined) return usual + when.lateBy - due;
    return 'It was late for the platform, and the assignment has no `due` to set the extension against';
  }
  if (due === undefined) return 0;
  if ('at' in when) return when.at - due;
  if (when.clock + WESTMOST_MS <= due) return 0;
  const clock = new Date(when.clock).toISOString().slice(0, 16).replace('T', ' ');
  return `It may be late: it came in at ${clock}, in a time zone that the download does not give`;
}

function durationText(ms: number): string {
  const minutes = Math.ceil(ms / 60_000);
  const parts = [
    [Math.floor(minutes / (DAY_MS / 60_000)), 'day'],
    [Math.floor(minutes / 60) % 24, 'hour'],
    [minutes % 60, 'minute'],
  ] as const;
  return parts.flatMap(([n, unit]) => (n > 0 ? count(n, unit) : [])).join(' ');
}

function overrideText({ exercise, score, due, submitted, reason }: Override): string {
  const of = exercise ? ` of ${exercise}` : '';
  const changes = [
    score !== undefined && `the ${exercise ? 'score' : 'final mark'}${of} to ${score}`,
    due && `the due time${of} to ${due}`,
    submitted && `the time of handing in${of} to ${submitted}`,
  ].filter(Boolean);
  const why = reason && ` Reason: ${reason}${/[.!?]$/.test(reason) ? '' : '.'}`;
  return `The instructor set ${changes.join(', and ')}.${why}`;
}

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

export function markingOf(
  assignment: Assignment,
  results: ExerciseResult[],
  when?: When,
  all: Override[] = [],
): Marking {
  const overrides = all.filter(({ exercise }) => !exercise || exercise in assignment.exercises);
  const given = <K extends keyof Override>(key: K, id?: string) =>
    overrides.find((each) => each.exercise === id && each[key] !== undefined)?.[key];
  const instant = (key: 'due' | 'submitted', id: string) =>
    parseInstant(given(key, id) ?? given(key) ?? '');

  const parts = results.map((result) => {
    const { id, verdict, maxScore } = result;
    const score = given('score', id);
    const at = instant('submitted', id);
    const usual = parseInstant(assignment.due ?? '');
    const late = lateness(at === undefined ? when : { at }, usual, instant('due', id));
    const points =
      score === undefined
        ? weighExercise(assignment, result).score
        : (score / maxScore) * worthOf(assignment, id);
    const percent = typeof late === 'number' ? latePercent(assignment, daysLate(late)) : 0;
    return {
      score: score ?? (verdict === 'judge-error' ? null : result.score),
      points,
      late,
      percent,
    };
  });

  const final = given('score');
  const isKnown = parts.every(({ score }) => score !== null);
  const raw = rounded(sum(parts.map(({ points }) => points)));
  const left = rounded(sum(parts.map(({ points, percent }) => points * (1 - percent / 100))));
  const penalty = final === undefined ? rounded(raw - left) : 0;
  const lateMs = Math.max(0, ...parts.map(({ late }) => Number(late) || 0));
  const unclear = parts.find(({ late }) => typeof late === 'string')?.late;
  const percent = Math.max(...parts.map((part) => part.percent));
  const cost = percent > 0 && final === undefined ? `, which costs ${percent}%` : '';
  const where =
    cost && parts.some((part) => part.percent < percent) ? ' where no extension applies' : '';
  return {
    scores: parts.map(({ score }) => score),
    raw: isKnown ? raw : null,
    penalty: isKnown ? penalty : null,
    mark: final ?? (isKnown ? left : null),
    outOf: assignment.points ?? DEFAULT_POINTS,
    late: lateMs > 0 ? durationText(lateMs) : unclear ? 'unclear' : '',
    reasons: [
      ...(lateMs > 0 ? [`It is ${durationText(lateMs)} late${cost}${where}.`] : []),
      ...overrides.map(overrideText),
    ],
    doubt: unclear && final === undefined ? `${unclear}. No penalty was taken.` : undefined,
  };
}
