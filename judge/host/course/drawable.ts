import { wordsForCall } from '../../engine/course/trace-words.js';
import type { Course } from './course.js';
import { loadTrace, tracedIds } from './traces.js';

/** The words after `explain <id>` that draw a call, or `undefined` when it cannot be drawn. */
export async function explainArguments(
  course: Course,
  id: string,
  fn: string,
  args: unknown[],
): Promise<string[] | undefined> {
  if (!tracedIds(course).includes(id)) return undefined;
  try {
    const words = wordsForCall((await loadTrace(course, id)).trace, fn, args);
    return words?.some((word) => word.startsWith('-')) ? ['--', ...words] : words;
  } catch {
    // The offer is an extra, so neither a refusal nor a broken trace may spoil a verdict.
    return undefined;
  }
}
