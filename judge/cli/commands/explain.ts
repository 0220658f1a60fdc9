import { UsageError } from '../../engine/errors.js';
import { nearest } from '../../engine/suggest.js';
import { openCourse } from '../../host/course/course.js';
import { loadView } from '../../host/course/traces.js';
import { command } from '../../host/spelling.js';
import { explanationText } from '../../views/pictures/terminal/explanation.js';
import { terminalWidth } from '../../views/terminal/style.js';

const OPTIONS = ['--every-step', '--course', '--help'];

/** A text may start with a dash, so the parser lets unknown options through. */
function refuseMistypedOption(words: string[]): void {
  const { argv } = process;
  const unquoted = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  for (const word of words.filter((each) => each.startsWith('-') && unquoted.includes(each))) {
    const meant = nearest(word, OPTIONS);
    if (!meant && !/^--[a-z]/i.test(word)) continue;
    throw new UsageError(
      `There is no option ${word}.${meant ? ` Did you mean ${meant}?` : ''} If it is your text, put -- before it.`,
    );
  }
}

export async function run(
  [typed, ...words]: string[],
  options: { course?: string; everyStep?: boolean },
): Promise<number> {
  refuseMistypedOption([typed, ...words]);
  const view = await loadView(openCourse(options.course), typed);
  const spell = (id: string) => command('explain', id);
  console.log(explanationText(view, words, terminalWidth(), spell, options.everyStep));
  return 0;
}
