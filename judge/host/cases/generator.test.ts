import { expect, test } from 'vitest';
import { sumsWith } from '../../testing/judged.js';
import { toyCourse } from '../../testing/toy-course.js';
import { openCourse } from '../course/course.js';
import { loadExercise } from '../course/exercise.js';
import { withGenerator } from './generator.js';

const LATER = "return new Promise(() => setTimeout(() => { throw new Error('later'); }))";

test.each([
  ['exits', sumsWith('process.exit(0)'), 'the reference exited'],
  ['crashes', sumsWith('process.abort()'), 'the reference crashed'],
  ['is killed', sumsWith("process.kill(process.pid, 'SIGKILL')"), 'killed from outside'],
  ['throws on loading', sumsWith('', "throw new Error('early');"), 'early (solutions/sums.ts:1)'],
  ['throws in a timer', sumsWith(LATER), 'later (solutions/sums.ts:3)'],
])('the judge outlives a reference that %s, and names the cause', async (_, reference, cause) => {
  const course = openCourse(toyCourse({ 'solutions/sums.ts': reference }));
  const cases = withGenerator(await loadExercise(course, 'sums'), (order) =>
    order({ op: 'cases', group: 'small', seed: 'any' }),
  );
  await expect(cases).rejects.toMatchObject({
    name: cause.startsWith('killed') ? 'Interrupted' : 'CourseError',
    message: expect.stringContaining(cause),
  });
});
