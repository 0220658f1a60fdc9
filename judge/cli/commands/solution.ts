import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { filesOf } from '../../engine/course/outline.js';
import { UsageError } from '../../engine/errors.js';
import { type Course, openCourse, readCourseFile } from '../../host/course/course.js';
import { isProgram, programReference } from '../../host/programs/settings.js';
import { command, displayPath } from '../../host/spelling.js';
import { bundleFile } from '../../host/submission/bundle.js';
import { catchUp, chooseExercise, rejudge } from '../../student/progress/catch-up.js';
import { entryOf, readProgress } from '../../student/progress/progress.js';
import { standings } from '../../student/progress/standing.js';
import { workFolder } from '../../student/progress/work.js';
import { renderMarkdown } from '../../views/terminal/markdown.js';
import { safeText } from '../../views/terminal/safe-text.js';
import { colour, terminalWidth } from '../../views/terminal/style.js';

async function lastPassed(course: Course, work: string): Promise<string | undefined> {
  await catchUp(course, work);
  return standings(course, work).findLast(({ entry }) => entry.solved)?.id;
}

/** A file that has not been judged as it now is gets its chance first. */
async function hasPassed(course: Course, work: string, id: string): Promise<boolean> {
  const { entry, state } = standings(course, work)[course.ids.indexOf(id)];
  if (!entry.solved && (state === 'unjudged' || state === 'edited'))
    await rejudge(course, work, [id]);
  return entryOf(readProgress(work), id).solved === true;
}

async function referenceText(course: Course, id: string): Promise<string> {
  const program = isProgram(course, id);
  const reference = program ? programReference(course, id) : filesOf(id).reference;
  if (!reference) throw new UsageError(`The course has no solution to ${id}.`);
  const sources = program ? new Map() : (await bundleFile(course.root, reference)).sources;
  const path = (file: string) => safeText(displayPath(join(course.root, file)));
  const imported = [...sources.keys()].filter((file) => file !== reference).sort();
  return [
    colour.bold(`// ${path(reference)}`),
    safeText(readCourseFile(course, reference)),
    ...(imported.length > 0
      ? ['It imports:', ...imported.map((file) => `  ${path(file)}`), '']
      : []),
  ].join('\n');
}

export async function run(
  [typed]: string[],
  options: { course?: string; force?: boolean },
): Promise<number> {
  const course = openCourse(options.course);
  if (course.outline.handout) {
    throw new UsageError(
      `This handout holds no solutions. Ask your instructor, or try \`${command('hint')}\`.`,
    );
  }
  const work = workFolder();
  const id = await chooseExercise(
    course,
    work,
    typed ?? (options.force ? undefined : await lastPassed(course, work)),
  );
  if (!options.force && !(await hasPassed(course, work, id))) {
    throw new UsageError(
      `The solution opens once ${id} has passed.\nGet a hint:     ${command('hint', id)}\nSee it even so: ${command('solution', id, '--force')}`,
    );
  }
  const page = filesOf(id).explanation;
  const unexplained = isProgram(course, id) && !existsSync(join(course.root, page));
  const explanation = unexplained ? '' : readCourseFile(course, page);
  console.log(await referenceText(course, id));
  console.log(renderMarkdown(explanation, colour, terminalWidth()));
  return 0;
}
