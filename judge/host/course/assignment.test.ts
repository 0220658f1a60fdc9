import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { daysLate, latePercent, weighResult } from '../../engine/course/assignment.js';
import { cli, scratch } from '../../testing/scratch.js';
import { SECRETS, toyCourse } from '../../testing/toy-course.js';
import { chooseExercises, readAssignment } from './assignment.js';
import { openCourse } from './course.js';

const course = openCourse(toyCourse());
const saved = (content) => join(scratch({ 'hw.json': content }), 'hw.json');
const json = (fields) =>
  JSON.stringify({ version: 1, points: 20, exercises: { secrets: 3, sums: 1 }, ...fields });
const read = (fields) => readAssignment(course, saved(json(fields)));

test('an assignment reads the same in UTF-16, and its exercises come in order', () => {
  expect(readAssignment(course, saved(Buffer.from(`\ufeff${json()}`, 'utf16le')))).toEqual(read());
  expect(chooseExercises(course, [], saved(json())).ids).toEqual(['sums', 'secrets']);
  expect(() => chooseExercises(course, ['sums'], saved(json()))).toThrow(/Name no exercises/);
});

test.each([
  [{ pionts: 3 }, /`pionts` is not a known field/],
  [{ exercises: { summs: 1 } }, /Did you mean sums/],
  [{ exercises: { sums: 0 } }, /weight above 0/],
  [{ exercises: ['sums'] }, /a weight/],
  [{ due: '2027-02-01T23:59:00' }, /offset from UTC/],
  [{ due: '2027-02-30T23:59:00Z' }, /`due`/],
  [{ version: 2 }, /update bwt-kit/],
])('%j is refused', (fields, message) => {
  expect(() => read(fields)).toThrow(message);
});

test('a key that is written twice is refused, but not one that a text quotes', () => {
  const twice = saved(json().replace('"sums":1', '"sums":1,"sums":2'));
  expect(() => readAssignment(course, twice)).toThrow(/lists sums twice/);
  expect(read({ title: '{"points": "points"' }).points).toBe(20);
});

test.each([
  ['counts', 100, 15],
  ['counts', 70, 10.5],
  ['bonus', 100, 21.43],
  ['ignored', 100, 15],
  ['ignored', 70, 15],
])('where stretch is %s, a score of %d earns %d', (stretch, score, earned) => {
  const groups = [
    { stretch: false, score: 70, maxScore: 70 },
    { stretch: true, score: score - 70, maxScore: 30 },
  ];
  const result = { exercises: [{ id: 'secrets', score, maxScore: 100, groups }] };
  expect(weighResult(read({ stretch }), result)).toMatchObject({ score: earned, maxScore: 15 });
});

test('a late day that has begun counts, and past the last one nothing is earned', () => {
  const assignment = read({ late: { percentPerDay: 10, maxDays: 3 } });
  const hours = [-1, 0, 0.001, 24, 25, 72, 73];
  expect(hours.map((late) => latePercent(assignment, daysLate(late * 3_600_000)))).toEqual([
    0, 0, 10, 10, 20, 30, 100,
  ]);
});

test('a handout states its assignment, and an autograder marks by it', async () => {
  const cwd = scratch({ 'up/secrets.ts': SECRETS });
  const file = saved(json({ title: 'Homework 2', exercises: { secrets: 3 } }));
  await cli(cwd, ['--course', course.root, 'handout', 'hw', '--assignment', file]);
  expect(readFileSync(join(cwd, 'hw/README.md'), 'utf8')).toMatch(/^# Homework 2\n\n.* 20 points/);
  const { stdout } = await cli(cwd, [
    '--course',
    'hw',
    'autograde',
    'up',
    '--format',
    'gradescope',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ score: 20, tests: [{ score: 14 }, { score: 6 }] });
});
