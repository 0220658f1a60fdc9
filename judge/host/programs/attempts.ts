// A program's attempts are in any language, so what each expects is in one file beside them.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { filesOf } from '../../engine/course/outline.js';
import type { Course } from '../course/course.js';
import { languagesOf } from './languages.js';
import { readCourseProgram } from './read.js';
import { readCourseJson, Version } from './settings.js';

const VERDICTS = [
  'accepted',
  'wrong-answer',
  'time-limit',
  'memory-limit',
  'runtime-error',
] as const;
const Verdict = v.picklist(VERDICTS);
const Expectation = v.strictObject({
  /** With several, any of them will do. */
  verdict: v.union([Verdict, v.array(Verdict)], `must be one of ${VERDICTS.join(', ')}`),
  /** The first group that fails. Without it, any group may give the verdict. */
  group: v.optional(v.string()),
  /** The least and the most that it may earn. */
  score: v.optional(v.strictTuple([v.number(), v.number()])),
  diagnosis: v.optional(v.string()),
});
export type Expectation = v.InferOutput<typeof Expectation>;
const AttemptsFile = v.strictObject({
  version: Version,
  attempts: v.record(v.string(), Expectation),
});

export const expectationsFile = (id: string) => `${filesOf(id).attempts}/attempts.json`;

export function programAttempts(course: Course, id: string) {
  if (!existsSync(join(course.root, expectationsFile(id)))) return [];
  const { attempts } = readCourseJson(course, expectationsFile(id), AttemptsFile);
  return Object.entries(attempts).map(([name, expects]) => {
    const file = `${filesOf(id).attempts}/${name}`;
    const read = () => readCourseProgram(course.root, file, languagesOf(course.outline));
    return { name, file, expects, read };
  });
}
