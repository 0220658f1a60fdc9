import { UsageError } from '../../engine/errors.js';
import type { Result } from '../../engine/result.js';
import type { TextStyle } from './feedback-text.js';
import { testsOf } from './tests.js';

/** Whose submission this is, from the variables that Classroom 50's runner sets. */
function identity(env: NodeJS.ProcessEnv) {
  const required = (name: string) => {
    if (env[name]) return env[name];
    throw new UsageError(
      `The classroom50 format needs the variable ${name}, which Classroom 50's runner sets. Set it, or choose another --format.`,
    );
  };
  return {
    classroom: required('CLASSROOM'),
    assignment: required('ASSIGNMENT'),
    assignment_type: env.ASSIGNMENT_TYPE || 'individual',
    owner: required('OWNER'),
    submission: required('SUBMISSION_TAG'),
    commit: required('COMMIT_URL'),
    release: required('RELEASE_URL'),
    review: env.REVIEW_URL || required('COMMIT_URL'),
  };
}

export function classroom50Result({ exercises }: Result, style: TextStyle) {
  // It takes whole numbers only, so where weights make fractions, it is given hundredths.
  const groups = exercises.flatMap((exercise) => exercise.groups);
  const unit = groups.every(({ maxScore }) => Number.isInteger(maxScore)) ? 1 : 100;
  const tests = exercises.flatMap((exercise) =>
    testsOf(exercise, style).map((test) => ({
      'test-name': `${exercise.id}: ${test.name}`,
      passed: test.verdict === 'accepted',
      score: Math.round(unit * test.score),
      'max-score': Math.round(unit * test.maxScore),
      output: test.details,
    })),
  );
  return {
    schema: 'classroom50/result/v1',
    ...identity(process.env),
    // The runner puts the time of the commit in its place.
    datetime: new Date().toISOString().replace(/\.\d+Z$/, 'Z'),
    score: tests.reduce((sum, test) => sum + test.score, 0),
    'max-score': tests.reduce((sum, test) => sum + test['max-score'], 0),
    tests,
  };
}
