import type { LoadedView } from '../../../engine/course/trace-words.js';
import { completeWords } from '../../../engine/course/trace-words.js';
import { safeLine } from '../../terminal/safe-text.js';
import { colour } from '../../terminal/style.js';
import { ink, pad, stacked, widest, wrap } from './ink.js';
import { stepsText } from './picture.js';

/** The command that explains a view, as the reader would type it. */
type Spell = (id: string) => string;

function usageLines({ id, trace: { inputs } }: LoadedView, width: number, spell: Spell): string[] {
  if (inputs.length === 0) return [];
  const names = inputs.map(({ name }, i) => (i === 0 ? `<${name}>` : `[${name}]`));
  const indent = widest(names) + 4;
  const meanings = inputs.flatMap(({ about, choices }, i) =>
    wrap(ink(choices ? `${about}: ${choices.join(' or ')}` : about), width - indent).map(
      (line, j) => pad(j === 0 ? `  ${names[i]}` : '', indent, 'left') + line,
    ),
  );
  return [`Your own input: ${safeLine(spell(id))} ${names.join(' ')}`, ...meanings];
}

/** All that `explain` prints: the steps, and then what else there is to see. */
export function explanationText(
  view: LoadedView,
  words: string[],
  width: number,
  spell: Spell,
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
    ...(isExample ? usageLines(view, width, spell) : []),
    ...view.others.map(([id, { title }]) => safeLine(`${title}: ${spell(id)}`)),
  ];
  return stacked([
    wrap(colour.bold.underline(ink(view.trace.title + subject)), width),
    [stepsText(steps, width, everyStep)],
    more,
  ]).join('\n');
}
