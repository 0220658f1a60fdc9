import { afterAll, beforeAll } from 'vitest';
import { openCourse } from '../host/course/course.js';
import { judgeExercise } from '../host/judge.js';
import { withJudge } from '../host/open-judge.js';
import { scratch } from './scratch.js';
import { toyCourse } from './toy-course.js';

/** One judge for a whole suite, in this process. By default it has the toy course. */
export function sharedJudge(options = {}, folder = toyCourse()) {
  const shared = {
    judge: undefined,
    /** The result of one exercise. `changes` are fields of the judge, or `saveIn`. */
    async folder(id, from, { saveIn, ...changes } = {}) {
      return (await judgeExercise({ ...shared.judge, ...changes }, id, from, { saveIn })).result;
    },
    files: (id, files, changes) => shared.folder(id, scratch(files), changes),
    code: (id, code, changes) => shared.files(id, { [`${id}.ts`]: code }, changes),
  };
  let finish: (() => void) | undefined;
  beforeAll(async () => {
    shared.judge = await new Promise((resolve, reject) => {
      const job = (judge) =>
        new Promise((done) => {
          finish = done;
          resolve(judge);
        });
      withJudge(openCourse(folder), options, job).catch(reject);
    });
  });
  afterAll(() => finish?.());
  return shared;
}

/** A right answer to `sums` that first runs `inside` on each call, and `before` on loading. */
export const sumsWith = (inside, before = '') => `${before}
export function sums(numbers) {
  ${inside};
  const all = [];
  for (let i = 0, total = 0; i < numbers.length; i++) all[i] = total += numbers[i];
  return all;
}
`;
