import { createContext, Script } from 'node:vm';
import type { TestCase } from '../course/test-case.js';
import { bundleName, courseFault } from '../../host/course/code.js';
import { filesOf } from '../../host/course/course.js';
import type { Exercise, Group } from '../course/exercise.js';
import { conform, equal, type Path } from '../values/compare.js';

/** Why an answer is not right. */
export type Flaw =
  | { kind: 'differs'; actual: unknown }
  /** The part at `path` is not of the type that the reference gives. */
  | { kind: 'misfit'; actual: unknown; path: Path }
  | { kind: 'rejected'; actual: unknown; complaint: string }
  | { kind: 'did-not-throw'; actual: unknown };

const CHECKER_TIMEOUT_MS = 30_000;
let stopwatch: { script: Script; context: { job?: () => unknown } } | undefined;

/** Only `vm` can stop code that never yields. The job itself runs outside the new context. */
function withTimeout(job: () => unknown): unknown {
  stopwatch ??= { script: new Script('job()'), context: createContext({}) };
  stopwatch.context.job = job;
  return stopwatch.script.runInContext(stopwatch.context, { timeout: CHECKER_TIMEOUT_MS });
}

export function checkersOf(exercise: Exercise, group: Group, fn: string) {
  return [exercise.functions[fn]?.check, group.check[fn]].filter(
    (checker) => typeof checker === 'function',
  );
}

/** Judges what `test.fn` returned. Throws a CourseError if a checker is broken. */
export function assess(
  exercise: Exercise,
  group: Group,
  test: TestCase,
  actual: unknown,
): Flaw | undefined {
  if (test.kind === 'throws') return { kind: 'did-not-throw', actual };
  const checkers = checkersOf(exercise, group, test.fn);
  if (test.kind === 'call' && checkers.length === 0 && equal(test.expected, actual))
    return undefined;

  const conformed = conform(actual, test.expected);
  if ('misfit' in conformed) return { kind: 'misfit', actual, path: conformed.misfit };
  if (test.kind === 'call' && checkers.length === 0) return { kind: 'differs', actual };

  for (const checker of checkers) {
    try {
      // Cases are kept and used again, so a checker that sorts in place must get copies.
      const [answer, given] = structuredClone([
        conformed.value,
        { args: test.args, expected: test.expected },
      ]);
      const said = withTimeout(() => checker(answer, given));
      if (typeof said === 'string') return { kind: 'rejected', actual, complaint: said };
      if (said !== true) throw new Error(`it returned ${said}, and must return true or a sentence`);
    } catch (error) {
      const { spec } = filesOf(exercise.id);
      throw courseFault(error, `${spec}: the checker of ${test.fn} failed`, {
        [bundleName(exercise.course, spec)]: exercise.build,
      });
    }
  }
  return undefined;
}
