import { filesOf } from '../../engine/course/outline.js';
import { openCourse, readCourseFile } from '../../host/course/course.js';
import { command, displayPath } from '../../host/spelling.js';
import { chooseExercise } from '../../student/progress/catch-up.js';
import { ensureExerciseFile, workFolder } from '../../student/progress/work.js';
import { renderMarkdown } from '../../views/terminal/markdown.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { colour, terminalWidth } from '../../views/terminal/style.js';

export async function run([typed]: string[], options: { course?: string }): Promise<number> {
  const course = openCourse(options.course);
  const work = workFolder();
  const id = await chooseExercise(course, work, typed);
  console.log(
    renderMarkdown(readCourseFile(course, filesOf(id).statement), colour, terminalWidth()),
  );
  const { file } = ensureExerciseFile(course, work, id);
  console.log(
    `\nWrite your code in ${safeLine(displayPath(file))}, then run: ${command('check', id)}`,
  );
  return 0;
}
