import * as v from 'valibot';
import { Name } from './validate.js';

export const COURSE_FILE = 'exercises/course.json';
export const COURSE_VERSION = 1;

export const CourseFile = v.looseObject({
  version: v.optional(
    v.literal(COURSE_VERSION, 'is not one that this bwt-kit reads; update the kit'),
    COURSE_VERSION,
  ),
  title: v.optional(v.string(), 'Exercises'),
  /** Set by `handout`: there are prebuilt practice cases, and no references. */
  handout: v.optional(v.boolean()),
  parts: v.array(v.looseObject({ title: v.string(), exercises: v.array(Name) })),
});

export type Outline = v.InferOutput<typeof CourseFile>;

/** Where an exercise's files are, relative to the course's root. */
export function filesOf(id: string) {
  return {
    statement: `exercises/${id}/README.md`,
    starter: `exercises/${id}/starter.ts`,
    hints: `exercises/${id}/hints.md`,
    reference: `solutions/${id}.ts`,
    explanation: `solutions/${id}.md`,
    spec: `fixtures/${id}/spec.ts`,
    trace: `fixtures/${id}/trace.ts`,
    attempts: `fixtures/${id}/attempts`,
    /** In a handout only. */
    practice: `fixtures/${id}/practice`,
  };
}
