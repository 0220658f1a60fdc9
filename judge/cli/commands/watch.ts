import { openCourse } from '../../host/course/course.js';
import { withJudge } from '../../host/open-judge.js';
import { command } from '../../host/spelling.js';
import { chooseExercise } from '../../student/progress/catch-up.js';
import { workFolder } from '../../student/progress/work.js';
import { watch } from '../../student/watch/loop.js';
import { isInteractive } from '../../student/watch/screen.js';
import { clearStatus, showPreparing } from '../../views/terminal/status.js';
import { run as check } from './check.js';

const EXIT_WITHIN_MS = 300;

export async function run(typed: string[], options: { course?: string }): Promise<number> {
  // With nobody at a keyboard, an unfinished exercise is not a failure.
  if (!isInteractive()) return (await check(typed, options)) === 2 ? 2 : 0;

  const course = openCourse(options.course);
  const work = workFolder();
  const first = await chooseExercise(course, work, typed[0]);
  // The loop starts its own spares, between one save and the next.
  const last = await withJudge(course, { spares: 0, onEvent: showPreparing }, (judge) => {
    clearStatus();
    return watch(judge, work, first);
  });
  console.log(`To go on from here: ${command('watch', last)}`);
  // Cases that are still being built are not worth waiting for.
  setTimeout(() => process.exit(), EXIT_WITHIN_MS).unref();
  return 0;
}
