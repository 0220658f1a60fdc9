import { join } from 'node:path';
import { kindNamed } from '../../author/scaffold/kinds.js';
import { courseToExtend, scaffold } from '../../author/scaffold/scaffold.js';
import { checkStatement } from '../../author/verify/statement.js';
import { COURSE_FILE } from '../../engine/course/outline.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { openCourse } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { command, displayPath } from '../../host/spelling.js';
import { safeLine } from '../../views/terminal/safe-text.js';

export async function run(
  [id]: string[],
  options: { course?: string; kind: string },
): Promise<number> {
  const root = courseToExtend(options.course);
  const written = scaffold(root, id, kindNamed(options.kind));
  const course = openCourse(root);
  await checkStatement(await loadExercise(course, id), PRACTICE_SEED, true);
  const shown = (file: string) => safeLine(displayPath(join(root, file)));
  const { title, parts } = course.outline;
  console.log(
    safeLine(`Added ${id} to the part "${parts.at(-1)?.title}" of the course "${title}".`),
  );
  console.log(`The titles and the order are in ${shown(COURSE_FILE)}. These files are new:`);
  for (const file of written) console.log(`  ${shown(file)}`);
  console.log(
    `\nThey are an example that works. Rewrite each for your task, and delete any attempt\nthat you do not need. Then run: ${command('verify', id, '--fix')}`,
  );
  return 0;
}
