// What can be known of a program exercise without loading its spec.

import { existsSync, readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import * as v from 'valibot';
import { validate } from '../../engine/course/validate.js';
import { CourseError, messageOf } from '../../engine/errors.js';
import type { Language } from '../../engine/programs/language.js';
import { SOURCE_ENDINGS } from '../../engine/submission/imports.js';
import { type Course, readCourseFile } from '../course/course.js';
import { languageOf, languagesOf } from './languages.js';

export const PROGRAM_FORMAT = 1;
export const Version = v.literal(
  PROGRAM_FORMAT,
  'is not one that this bwt-kit reads; update the kit',
);
const Settings = v.strictObject({
  version: Version,
  languages: v.optional(v.pipe(v.array(v.string()), v.minLength(1, 'needs a language'))),
});

export const settingsFile = (id: string) => `exercises/${id}/program.json`;

export const isProgram = ({ root }: Course, id: string) => existsSync(join(root, settingsFile(id)));

export function readCourseJson<Schema extends v.GenericSchema>(
  course: Course,
  file: string,
  schema: Schema,
): v.InferOutput<Schema> {
  const text = readCourseFile(course, file);
  try {
    return validate(schema, JSON.parse(text), file);
  } catch (error) {
    if (error instanceof CourseError) throw error;
    throw new CourseError(`${file} is not valid JSON: ${messageOf(error)}`);
  }
}

/** Those that a learner may answer in. */
export function allowedLanguages(course: Course, id: string): Language[] {
  const all = languagesOf(course.outline);
  const { languages } = readCourseJson(course, settingsFile(id), Settings);
  return (languages ?? all.map(({ key }) => key)).map((key) => {
    const language = all.find((each) => each.key === key);
    if (language) return language;
    const known = all.map((each) => each.key).join(', ');
    throw new CourseError(
      `${settingsFile(id)}: there is no language "${key}". There are ${known}.`,
    );
  });
}

/** `path` with the ending of the first of `languages` for which there is such a file. */
export function findSource({ root }: Course, path: string, languages: Language[]) {
  const { dir, base } = parse(path);
  const names = existsSync(join(root, dir)) ? readdirSync(join(root, dir)).sort() : [];
  const [found] = languages.flatMap((language) =>
    names.filter((name) => parse(name).name === base && languageOf([language], name)),
  );
  return found ? `${dir}/${found}` : undefined;
}

/** A program that is judged on files alone needs none. */
export function programReference(course: Course, id: string): string | undefined {
  return findSource(course, `solutions/${id}`, languagesOf(course.outline));
}

/** Of any exercise. A program's may be in any language that it allows. */
export function starterFile(course: Course, id: string): string {
  const stem = `exercises/${id}/starter`;
  const found = isProgram(course, id) && findSource(course, stem, allowedLanguages(course, id));
  return found || `${stem}.ts`;
}

/** Of any exercise: what the name of a learner's answer may end in. */
export function answerEndings(course: Course, id: string): string[] {
  if (!isProgram(course, id)) return SOURCE_ENDINGS;
  return allowedLanguages(course, id).flatMap(({ extensions }) => extensions);
}
