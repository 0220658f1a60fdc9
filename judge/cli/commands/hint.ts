import { openCourse } from '../../host/course/course.js';
import { command } from '../../host/spelling.js';
import { chooseExercise } from '../../student/progress/catch-up.js';
import { hintCount, mendLines, revealHint } from '../../student/progress/hints.js';
import { workFolder } from '../../student/progress/work.js';
import { renderMarkdown } from '../../views/terminal/markdown.js';
import { colour, terminalWidth } from '../../views/terminal/style.js';

export async function run([typed]: string[], options: { course?: string }): Promise<number> {
  const course = openCourse(options.course);
  const work = workFolder();
  const id = await chooseExercise(course, work, typed);
  const hints = revealHint(course, work, id);
  const markdown = [`# Hints for ${id}`, ...hints.shown].join('\n\n');
  console.log(renderMarkdown(markdown, colour, terminalWidth()));
  const mend = mendLines(hints, { colour, width: terminalWidth() });
  console.log(['', ...mend, hintCount(hints, `For one more: ${command('hint', id)}`)].join('\n'));
  return 0;
}
