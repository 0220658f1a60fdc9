import { openCourse } from '../../host/course/course.js';
import { catchUp } from '../../student/progress/catch-up.js';
import { listLines, passedCount } from '../../student/progress/list.js';
import { currentExercise, standings } from '../../student/progress/standing.js';
import { workFolder } from '../../student/progress/work.js';
import { colour, terminalWidth } from '../../views/terminal/style.js';

export async function run(_args: string[], options: { course?: string }): Promise<number> {
  const course = openCourse(options.course);
  const work = workFolder();
  await catchUp(course, work);
  const all = standings(course, work);
  const style = { colour, width: terminalWidth() };
  console.log(listLines(course, all, currentExercise(course, work), style).join('\n'));
  console.log(`\n${passedCount(all)} of ${all.length} passed.`);
  return 0;
}
