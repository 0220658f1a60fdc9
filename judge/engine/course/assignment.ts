// An assignment: which exercises count, for how much, and by when. Its arithmetic is all here.
import * as v from 'valibot';
import type { ExerciseResult, Result } from '../result.js';
import { parseInstant } from './instant.js';
import { MAX_SCORE } from './spec.js';

export const ASSIGNMENT_VERSION = 1;
/** Where a handout or an autograder keeps the assignment that it was made for. */
export const ASSIGNMENT_FILE = 'exercises/assignment.json';
export const DEFAULT_POINTS = 100;
export const DAY_MS = 24 * 3600 * 1000;

const Amount = v.pipe(
  v.number('must be a number, without quotes'),
  v.finite('is too large'),
  v.minValue(0, 'must not be negative'),
);
const Weights = v.pipe(
  v.custom<object>(
    (value) => !Array.isArray(value),
    'must give each exercise a weight, as in { "two-sum": 1 }',
  ),
  v.record(v.string(), Amount, 'must give each exercise a weight, as in { "two-sum": 1 }'),
  v.check((all) => Object.values(all).some(Boolean), 'needs an exercise with a weight above 0'),
);
const DUE = 'must be a date and time with its offset from UTC, as in "2027-02-01T23:59:00-05:00"';

export const Assignment = v.strictObject(
  {
    version: v.literal(ASSIGNMENT_VERSION, 'must be 1. For a later one, update bwt-kit'),
    title: v.optional(v.string('must be text')),
    points: v.optional(v.pipe(Amount, v.gtValue(0, 'must be above 0'))),
    exercises: Weights,
    stretch: v.optional(
      v.picklist(['counts', 'bonus', 'ignored'], 'must be "counts", "bonus" or "ignored"'),
      'counts',
    ),
    due: v.optional(
      v.pipe(
        v.string(DUE),
        v.check((text) => parseInstant(text) !== undefined, DUE),
      ),
    ),
    late: v.optional(
      v.strictObject(
        {
          percentPerDay: v.pipe(Amount, v.maxValue(100, 'must be at most 100')),
          maxDays: v.optional(v.pipe(Amount, v.integer('must be a whole number'))),
        },
        'must be like { "percentPerDay": 10, "maxDays": 3 }',
      ),
    ),
  },
  'must be a JSON object with "version" and "exercises"',
);
export type Assignment = v.InferOutput<typeof Assignment>;

/** Marks are kept to two places, as gradebooks keep them. */
export const rounded = (points: number) => Math.round(points * 100 + 1e-7) / 100;

/** With no assignment file, each exercise is worth its own points. */
export const plainAssignment = (ids: string[]): Assignment => ({
  version: ASSIGNMENT_VERSION,
  points: MAX_SCORE * ids.length,
  exercises: Object.fromEntries(ids.map((id) => [id, 1])),
  stretch: 'counts',
});

/** The points that an exercise is worth. */
export function worthOf({ exercises, points = DEFAULT_POINTS }: Assignment, id: string): number {
  const total = Object.values(exercises).reduce((sum, weight) => sum + weight, 0);
  return (points * exercises[id]) / total;
}

/** The result in the assignment's points, unrounded. A bonus takes a score past its maximum. */
export function weighExercise(assignment: Assignment, result: ExerciseResult): ExerciseResult {
  const { stretch } = assignment;
  const worth = worthOf(assignment, result.id);
  const isExtra = (group: { stretch: boolean }) => group.stretch && stretch !== 'counts';
  const full = result.groups.reduce((sum, group) => sum + (isExtra(group) ? 0 : group.maxScore), 0);
  const rate = worth / (full || result.maxScore);
  const groups = result.groups.map((group) => ({
    ...group,
    score: group.stretch && stretch === 'ignored' ? 0 : group.score * rate,
    maxScore: isExtra(group) ? 0 : group.maxScore * rate,
  }));
  const score = groups.reduce((sum, group) => sum + group.score, 0);
  return { ...result, groups, score, maxScore: worth };
}

/** A whole result in the assignment's points, rounded for showing. */
export function weighResult<R extends Result>(assignment: Assignment, result: R): R {
  const round = <T extends { score: number; maxScore: number }>(each: T): T => ({
    ...each,
    score: rounded(each.score),
    maxScore: rounded(each.maxScore),
  });
  const weighed = result.exercises.map((each) => weighExercise(assignment, each));
  return round({
    ...result,
    score: weighed.reduce((sum, { score }) => sum + score, 0),
    maxScore: weighed.reduce((sum, { maxScore }) => sum + maxScore, 0),
    exercises: weighed.map((each) => round({ ...each, groups: each.groups.map(round) })),
  });
}

/** A day that has begun counts in full. */
export const daysLate = (lateMs: number) => Math.max(0, Math.ceil(lateMs / DAY_MS));

/** The percentage of the earned points that is taken off. */
export function latePercent({ late }: Assignment, days: number): number {
  if (!late) return 0;
  return days > (late.maxDays ?? days) ? 100 : Math.min(100, days * late.percentPerDay);
}

/** The terms as sentences for a student. */
export function termsOf(assignment: Assignment): string[] {
  const { exercises, points = DEFAULT_POINTS, stretch, due, late } = assignment;
  const worths = Object.keys(exercises).map((id) => `${id} ${rounded(worthOf(assignment, id))}`);
  const limit =
    late?.maxDays === undefined ? '' : ` Work more than ${late.maxDays} days late earns nothing.`;
  return [
    `It is worth ${points} points: ${worths.join(', ')}.`,
    {
      counts: 'Stretch groups (★) count towards those points.',
      bonus: 'Stretch groups (★) earn a bonus on top of those points.',
      ignored: 'Stretch groups (★) earn no points.',
    }[stretch],
    due && `It is due at ${due}.`,
    late && `Each late day that has begun costs ${late.percentPerDay}% of what you earn.${limit}`,
  ].flatMap((sentence) => sentence || []);
}
