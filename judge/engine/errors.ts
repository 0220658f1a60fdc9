/** The user asked for something that cannot be done. The message names the cause and the fix. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** A spec, reference or checker is broken. It is never the learner's fault. */
export class CourseError extends Error {
  override name = 'CourseError';
}

/** This machine lacks what it takes. The message quotes no case, so any report may hold it. */
export class SetupError extends Error {
  override name = 'SetupError';
}

/** The machine got in the way of a run, so nothing is known about the code. Another try may do. */
export class Interrupted extends Error {
  override name = 'Interrupted';

  constructor(what: string) {
    super(`${what} Close other programs, and run the command again.`);
  }
}

/** Runs `job`, and if it is interrupted, `again`. */
export function onceMore<T>(job: () => Promise<T>, again = job): Promise<T> {
  return job().catch((error) => {
    if (error instanceof Interrupted) return again();
    throw error;
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
