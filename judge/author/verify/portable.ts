// What works in the course's own folder, but would not in work/, a handout or an autograder.
import { join } from 'node:path';
import { filesOf } from '../../engine/course/outline.js';
import { fold } from '../../engine/submission/folder.js';
import { bundleAsSubmission } from '../../host/course/attempts.js';
import { bundleCourseCode } from '../../host/course/code.js';
import type { Course } from '../../host/course/course.js';
import type { DataFiles } from '../../host/course/data-files.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { givenFiles } from '../../host/course/given-files.js';
import { bundleFile } from '../../host/submission/bundle.js';
import type { Problem } from './problem.js';

/** All exercises share one folder, work/. */
function clashOf(course: Course, id: string, name: string, text: string): string | undefined {
  const stem = (file: string) => fold(file).replace(/\.[cm]?[jt]s$/, '');
  if (course.ids.includes(stem(name))) return `the answer to ${stem(name)}`;
  const other = course.ids.find(
    (each) =>
      each !== id &&
      [...givenFiles(course, each)].some(
        ([file, theirs]) => stem(file) === stem(name) && theirs !== text,
      ),
  );
  return other && `a different file that comes with ${other}`;
}

export async function checkGivenFiles({ course, id }: CourseExercise): Promise<Problem[]> {
  const given = givenFiles(course, id);
  const folder = `exercises/${id}/`;
  const { starter } = filesOf(id);
  const problems: Problem[] = [];
  for (const [name, text] of given) {
    const clash = clashOf(course, id, name, text);
    if (clash)
      problems.push({
        file: folder + name,
        message: `In work/ it would have the name of ${clash}. Rename it.`,
      });
  }
  const code = [...given.keys()].filter((name) => !/\.json$|\.d\.ts$/.test(name));
  for (const file of [starter, ...code.map((name) => folder + name)]) {
    const { sources } = await bundleAsSubmission(course, file);
    const stray = [...sources.keys()].find(
      (each) => each !== file && !(each.startsWith(folder) && given.has(each.slice(folder.length))),
    );
    if (!stray) continue;
    const message = `It imports ${stray}, which a learner does not get. Copy that file into ${folder}, and import it from there.`;
    problems.push({ file, message });
  }
  return problems;
}

/** The reference must compile as a learner's answer would, with solutions/ for its work/. */
export async function checkReferenceImports({ course, id }: CourseExercise): Promise<Problem[]> {
  const program = await bundleFile(join(course.root, 'solutions'), `${id}.ts`, { course });
  if (!('verdict' in program)) return [];
  await bundleAsSubmission(course, filesOf(id).reference);
  const message = `No learner could hand it in: ${program.message} Move what it imports into solutions/, or into exercises/${id}/ to give it to learners too.`;
  return [{ file: filesOf(id).reference, message }];
}

/** Call it when all is judged. `shipped` is what a handout would hold. */
export function checkDataReads({ id, data }: CourseExercise, shipped: DataFiles): Problem[] {
  return [...data.seen]
    .filter((name) => !shipped.has(name))
    .map((name) => ({
      file: filesOf(id).spec,
      message: `A checker reads ${name} for some answers only, so a handout would lack it. Read it at the top of the spec.`,
    }));
}

/** An autograder holds the course's own folders, and no others. */
export async function warnOfOutsideImports({ course, id }: CourseExercise): Promise<string[]> {
  const { map } = await bundleCourseCode(course, filesOf(id).spec, 'whole');
  const outside = (JSON.parse(map).sources as string[]).find(
    (file) => !/^(exercises|fixtures|solutions|data|\.\.|\w:)\/|^judge\/|node_modules\//.test(file),
  );
  return outside
    ? [`The spec imports ${outside}, which an autograder would lack. Move it into fixtures/.`]
    : [];
}
