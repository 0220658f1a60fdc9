import { createContext, Script } from 'node:vm';
import { filesOf } from '../../engine/course/outline.js';
import type { CheckerRunner } from '../../engine/environment.js';
import type { SpecBuild } from './code.js';
import { bundleName, courseFault } from './code.js';

const CHECKER_TIMEOUT_MS = 30_000;
let stopwatch: { script: Script; context: { job?: () => unknown } } | undefined;

/** Only `vm` can stop code that never yields. The job itself runs outside the new context. */
function withTimeout<T>(job: () => T): T {
  stopwatch ??= { script: new Script('job()'), context: createContext({}) };
  stopwatch.context.job = job;
  return stopwatch.script.runInContext(stopwatch.context, { timeout: CHECKER_TIMEOUT_MS });
}

export function checkerRunner({ course, id, build }: SpecBuild): CheckerRunner {
  const { spec } = filesOf(id);
  return (fn, check) => {
    try {
      return withTimeout(check);
    } catch (error) {
      const builds = { [bundleName(course, spec)]: build };
      throw courseFault(error, `${spec}: the checker of ${fn} failed`, builds);
    }
  };
}
