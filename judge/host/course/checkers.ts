import { filesOf } from '../../engine/course/outline.js';
import type { CheckerRunner } from '../../engine/environment.js';
import { withinSync } from '../clock.js';
import type { SpecBuild } from './code.js';
import { bundleName, courseFault } from './code.js';

const CHECKER_TIMEOUT_MS = 30_000;

export function checkerRunner({ course, id, build }: SpecBuild): CheckerRunner {
  const { spec } = filesOf(id);
  return (fn, check) => {
    try {
      return withinSync(CHECKER_TIMEOUT_MS, check);
    } catch (error) {
      const builds = { [bundleName(course, spec)]: build };
      throw courseFault(error, `${spec}: the checker of ${fn} failed`, builds);
    }
  };
}
