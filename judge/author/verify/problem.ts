import { CourseError } from '../../engine/errors.js';

/** Something wrong with an exercise. `message` says how to mend it. */
export interface Problem {
  file: string;
  message: string;
}

/** A CourseError starts with the name of its file. If it does not, `file` is blamed. */
export function problemOf({ message }: Error, file: string): Problem {
  const [, named, rest] = /^([\w./-]+\.\w+(?::\d+)?)[:,]? (.*)$/s.exec(message) ?? [];
  return named
    ? { file: named, message: rest[0].toUpperCase() + rest.slice(1) }
    : { file, message };
}

/** Runs one check. If the course breaks it, that is one more problem, and the others go on. */
export async function goingOn<T>(
  problems: Problem[],
  file: string,
  check: () => Promise<T>,
): Promise<T | undefined> {
  try {
    return await check();
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    problems.push(problemOf(error, file));
    return undefined;
  }
}

/** One fault may break several checks. */
export function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((each) => [`${each.file} ${each.message}`, each])).values()];
}
