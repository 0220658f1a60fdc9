import { openCourse } from '../../host/course/course.js';
import { loadView } from '../../host/course/traces.js';
import { explanationText } from '../../views/pictures/terminal/explanation.js';
import { terminalWidth } from '../../views/terminal/style.js';

export async function run(
  [typed, ...words]: string[],
  options: { course?: string; everyStep?: boolean },
): Promise<number> {
  const view = await loadView(openCourse(options.course), typed);
  console.log(explanationText(view, words, terminalWidth(), options.everyStep));
  return 0;
}
