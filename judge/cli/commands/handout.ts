import { resolve } from 'node:path';
import { checkDestination, writeHandout } from '../../author/handout/destination.js';
import { handoutFiles } from '../../author/handout/handout.js';
import { checkStatement } from '../../author/verify/statement.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { count } from '../../engine/values/literal.js';
import { chooseExercises } from '../../host/course/assignment.js';
import { openCourse } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { withJudge } from '../../host/open-judge.js';
import { command, displayPath } from '../../host/spelling.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showPreparing } from '../../views/terminal/status.js';

export async function run(
  [dir, ...typed]: string[],
  options: { course?: string; assignment?: string },
): Promise<number> {
  const course = openCourse(options.course);
  const { ids, assignment } = chooseExercises(course, typed, options.assignment);
  const folder = resolve(dir);
  checkDestination(folder);
  const files = await withJudge(
    course,
    { seed: PRACTICE_SEED, onEvent: showPreparing },
    async (judge) => {
      const files = await handoutFiles(judge, ids, assignment);
      for (const id of ids) {
        if (
          (await checkStatement(await loadExercise(course, id), PRACTICE_SEED, false)).length === 0
        )
          continue;
        clearStatus();
        console.error(
          `Warning: the statement of ${id} disagrees with its spec. Run: ${command('verify', id)}`,
        );
      }
      return files;
    },
  ).finally(clearStatus);
  for (const backup of writeHandout(folder, files))
    console.log(`A file that was edited there is kept as ${safeLine(displayPath(backup))}`);
  const bytes = [...files.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
  console.log(
    `Wrote ${count(ids.length, 'exercise')} to ${safeLine(displayPath(folder))} (${(bytes / 1e6).toFixed(1)} MB). A student runs \`npm start\` there.`,
  );
  return 0;
}
