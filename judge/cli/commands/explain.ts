import { openCourse } from '../../host/course/course.js';
import { loadView } from '../../host/course/traces.js';
import { command } from '../../host/spelling.js';
import { explanationText } from '../../views/pictures/terminal/explanation.js';
import { terminalWidth } from '../../views/terminal/style.js';

export async function run(
  [typed, ...words]: string[],
  options: { course?: string; everyStep?: boolean },
): Promise<number> {
  const view = await loadView(openCourse(options.course), typed);
  const spell = (id: string) => command('explain', id);
  console.log(explanationText(view, words, terminalWidth(), spell, options.everyStep));
  return 0;
}
