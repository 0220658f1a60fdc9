import { safeLine } from '../../terminal/safe-text.js';
import { command } from '../../../host/spelling.js';
import { colour } from '../../terminal/style.js';
import type { LoadedView } from '../../../host/course/traces.js';
import { completeWords } from '../../../engine/course/trace-words.js';
import { ink, pad, stacked, widest, wrap } from './ink.js';
import { stepsText } from './picture.js';

function usageLines({ id, trace: { inputs } }: LoadedView, width: number): string[] {
  if (inputs.length === 0) return [];
  const names = inputs.map(({ name }, i) => (i === 0 ? `<${name}>` : `[${name}]`));
  const indent = widest(names) + 4;
  const meanings = inputs.flatMap(({ about, choices }, i) =>
    wrap(ink(choices ? `${about}: ${choices.join(' or ')}` : about), width - indent).map(
      (line, j) => pad(j === 0 ? `  ${names[i]}` : '', indent, 'left') + line,
    ),
  );
  return [`Your own input: ${safeLine(command('explain', id))} ${names.join(' ')}`, ...meanings];
}

/** All that `explain` prints: the steps, and then what else there is to see. */
export function explanationText(
  view: LoadedView,
  words: string[],
  width: number,
  everyStep = false,
): string {
  const { steps } = view.draw(words);
  const isExample = words.length === 0;
  const [first] = completeWords(view.trace, words);
  const subject = first && first.length <= width / 2 ? `: ${first}` : '';
  const more = [
    ...(!everyStep && steps.some(({ brief }) => brief)
      ? ['Steps that repeat are given in words only. Add --every-step to draw them.']
      : []),
    ...(isExample ? usageLines(view, width) : []),
    ...view.others.map(([id, { title }]) => safeLine(`${title}: ${command('explain', id)}`)),
  ];
  return stacked([
    wrap(colour.bold.underline(ink(view.trace.title + subject)), width),
    [stepsText(steps, width, everyStep)],
    more,
  ]).join('\n');
}
