import { readFileSync, statSync } from 'node:fs';
import * as v from 'valibot';
import type { Lab, LabFile } from '../../engine/authoring/lab.js';
import { validate } from '../../engine/course/validate.js';
import { CourseError, UsageError } from '../../engine/errors.js';
import { bundleName, courseFault, findCourseCode, loadCourseCode } from '../../host/course/code.js';
import type { Course } from '../../host/course/course.js';

const LAB_FILE = 'fixtures/lab.ts';
/** A file goes to a sandbox whole, and a plain solution needs many times its size in memory. */
const MOST_MB = 5;

const LabShape = v.object(
  { title: v.string(), run: v.function() },
  'must export a lab, as in `export default { title, run } satisfies Lab`',
);

/** The course's lab. What its code throws comes out as a `CourseError` that names the line. */
export async function loadLab(course: Course): Promise<Lab> {
  if (!findCourseCode(course, LAB_FILE)) {
    throw new UsageError(`This course has no lab. An instructor adds one as ${LAB_FILE}.`);
  }
  const { build, exports } = await loadCourseCode(course, LAB_FILE, 'public');
  validate(LabShape, exports.default, LAB_FILE);
  const lab = exports.default as Lab;
  return {
    title: lab.title,
    async *run(bench, files) {
      try {
        yield* lab.run(bench, files);
      } catch (error) {
        if (error instanceof CourseError || error instanceof UsageError) throw error;
        throw courseFault(error, `${LAB_FILE} failed`, { [bundleName(course, LAB_FILE)]: build });
      }
    },
  };
}

export function readLabFile(name: string): LabFile {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file ${name}. Check its name and its folder.`);
  if (!stats.isFile()) {
    throw new UsageError(`${name} is not an ordinary file. Name each file to measure.`);
  }
  if (stats.size === 0) throw new UsageError(`${name} is empty. Give a file with some content.`);
  if (stats.size > MOST_MB * 1e6) {
    throw new UsageError(`${name} is over the lab's limit of ${MOST_MB} MB. Give it a part.`);
  }
  return { name, bytes: new Uint8Array(readFileSync(name)) };
}
