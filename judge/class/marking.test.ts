import { expect, test } from 'vitest';
import { markingOf } from './marking.js';

const DUE = Date.parse('2027-02-01T23:59:00-05:00');
const HOUR = 3_600_000;
const assignment = {
  ...{ version: 1, points: 20, exercises: { a: 3, b: 1 }, stretch: 'counts' },
  ...{ due: '2027-02-01T23:59:00-05:00', late: { percentPerDay: 10, maxDays: 3 } },
};
const result = (id, score, verdict = 'accepted') => ({
  ...{ id, verdict, score, maxScore: 100 },
  groups: verdict === 'judge-error' ? [] : [{ stretch: false, score, maxScore: 100 }],
});
const extension = { due: '2027-02-02T23:59:00-05:00', reason: 'Ill' };
const late = { at: DUE + 27 * HOUR };

test.each([
  ['on time', { at: DUE }, [], [17.5, 0, 17.5]],
  ['a second late', { at: DUE + 1000 }, [], [17.5, 1.75, 15.75]],
  ['too late', { at: DUE + 73 * HOUR }, [], [17.5, 17.5, 0]],
  ["late by the platform's word", { lateBy: 27 * HOUR }, [], [17.5, 3.5, 14]],
  ['the same, with an extension', { lateBy: 27 * HOUR }, [extension], [17.5, 1.75, 15.75]],
  ['with an extension for one exercise', late, [{ ...extension, exercise: 'a' }], [17.5, 2, 15.5]],
  ['with a score for one exercise', late, [{ exercise: 'b', score: 100, reason: '' }], [20, 4, 16]],
  ['with a final mark', late, [{ score: 0, reason: '' }], [17.5, 0, 0]],
  ['on time in every time zone', { clock: DUE - 12 * HOUR }, [], [17.5, 0, 17.5]],
  [
    'at a time that the instructor gives',
    { unclear: 'Late' },
    [{ submitted: extension.due, reason: '' }],
    [17.5, 1.75, 15.75],
  ],
])('work that is %s', (_, when, overrides, [raw, penalty, mark]) => {
  const marking = markingOf(assignment, [result('a', 100), result('b', 50)], when, overrides);
  expect(marking).toMatchObject({ raw, penalty, mark, outOf: 20, doubt: undefined });
});

test.each([{ unclear: 'Late' }, { clock: DUE - 11 * HOUR }, { clock: DUE + 50 * HOUR }])(
  'no penalty is guessed from %j',
  (when) => {
    expect(markingOf(assignment, [result('a', 100)], when)).toMatchObject({
      ...{ penalty: 0, mark: 15, late: 'unclear' },
      doubt: expect.stringContaining('No penalty was taken'),
    });
  },
);

test('a judge-error leaves no mark, until the instructor gives a score', () => {
  const results = [result('a', 100), result('b', 0, 'judge-error')];
  expect(markingOf(assignment, results)).toMatchObject({ scores: [100, null], mark: null });
  expect(
    markingOf(assignment, results, undefined, [{ exercise: 'b', score: 40, reason: 'Read' }]),
  ).toMatchObject({
    mark: 17,
    reasons: ['The instructor set the score of b to 40. Reason: Read.'],
  });
});

test('a mark is rounded once', () => {
  const thirds = { ...assignment, exercises: { a: 1, b: 2 } };
  expect(markingOf(thirds, [result('a', 100)], late)).toMatchObject({
    raw: 6.67,
    penalty: 1.34,
    mark: 5.33,
  });
});
