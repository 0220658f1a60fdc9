import { join } from 'node:path';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { COURSE_FILE, openCourse } from '../../host/course/course.js';
import { loadExercise } from '../../engine/course/exercise.js';
import { withJudge } from '../../host/open-judge.js';
import { courseToExtend, scaffold } from '../../author/scaffold/scaffold.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { command, displayPath } from '../../host/spelling.js';
import { checkStatement } from '../../author/verify/statement.js';

export async function run([id]: string[], options: { course?: string }): Promise<number> {
  const root = courseToExtend(options.course);
  const written = scaffold(root, id);
  const course = openCourse(root);
  await withJudge(course, { seed: PRACTICE_SEED }, async (judge) =>
    checkStatement(judge, await loadExercise(course, id), true),
  );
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
