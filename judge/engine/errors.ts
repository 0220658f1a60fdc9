/** The user asked for something that cannot be done. The message names the cause and the fix. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** A spec, reference or checker is broken. It is never the learner's fault. */
export class CourseError extends Error {
  override name = 'CourseError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
