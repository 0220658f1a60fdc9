// What feedback needs of this machine: files, and commands spelt for it.

import { join } from 'node:path';
import type { Explanation } from '../engine/feedback/feedback.js';
import { optional } from '../engine/feedback/feedback.js';
import type { Imported } from '../engine/feedback/imports.js';
import type { Sources } from '../engine/program.js';
import type { Feedback } from '../engine/result.js';
import { toJson } from '../engine/values/json.js';
import type { SpecBuild } from './course/code.js';
import { explainArguments } from './course/drawable.js';
import { loadExercise } from './course/exercise.js';
import { writeWhole } from './files/write.js';
import { command, displayPath } from './spelling.js';
import { bundleFile } from './submission/bundle.js';
import { exerciseFiles } from './submission/files.js';

/** Writes the arguments as a JSON array. */
function save(folder: string, id: string, args: unknown[]): string {
  const file = join(folder, `${id}.args.json`);
  writeWhole(file, `${toJson(args)}\n`, { durable: false });
  return displayPath(file);
}

/** Saves a call that is too large to show in `saveIn`, and offers to run or to draw the call. */
export async function withCommands(
  { course, id }: SpecBuild,
  { feedback, tooLarge, drawable }: Explanation,
  saveIn?: string,
): Promise<Feedback> {
  const savedTo =
    tooLarge && saveIn
      ? await optional(undefined, () => save(saveIn, id, tooLarge.args))
      : undefined;
  const words = drawable && (await explainArguments(course, id, drawable.fn, drawable.args));
  return {
    ...feedback,
    ...(tooLarge &&
      savedTo && { savedTo, rerun: command('run', id, tooLarge.fn, '--args', savedTo) }),
    ...(words && { explain: command('explain', id, ...words) }),
  };
}

/** The learner's answers to earlier exercises that are among `sources`. */
export async function* earlierImports(
  { course, id }: SpecBuild,
  folder: string,
  sources: Sources,
): AsyncGenerator<Imported> {
  for (const earlier of sources.size > 1 ? course.ids.slice(0, course.ids.indexOf(id)) : []) {
    const file = exerciseFiles(folder, earlier, course).find((name) => sources.has(name));
    const program = file && (await bundleFile(folder, file, { course }));
    if (program && 'code' in program)
      yield { exercise: await loadExercise(course, earlier), program };
  }
}
