import type { Feedback, Location } from '../../../engine/result.js';
import { type Content, tag } from '../../../views/pictures/web/markup.js';
import { observations } from '../../../views/reports/observations.js';
import { button } from './layout.js';

const row = (name: string, value: Content, kind = '') =>
  value && [tag('dt', {}, name), tag('dd', { class: kind }, tag('code', {}, value))];

/** Messages put code between backticks. */
const prose = (text: string): Content =>
  text.split(/`([^`\n]+)`/).map((part, i) => (i % 2 === 1 ? tag('code', {}, part) : part));

export const callout = (label: string, text?: string) =>
  text && tag('p', { class: 'callout' }, tag('b', {}, `${label} `), prose(text));

/** `text`, with the stretch in which it differs from `other` marked. */
function against(text?: string, other?: string): Content {
  if (text === undefined || other === undefined) return text;
  const [own, theirs] = [[...text], [...other]];
  const shorter = Math.min(own.length, theirs.length);
  let [head, tail] = [0, 0];
  while (head < shorter && own[head] === theirs[head]) head++;
  while (head + tail < shorter && own.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  const part = (from: number, to?: number) => own.slice(from, to).join('');
  const end = own.length - tail;
  return [part(0, head), head < end && tag('mark', {}, part(head, end)), part(end)];
}

function place({ file, line, column, source }: Location): Content {
  return button(
    { class: 'place', 'data-goto': JSON.stringify({ file, line, column }) },
    tag('span', {}, `${file}:${line} `),
    tag('code', {}, source.trim()),
  );
}

export const printedMarkup = (output?: string): Content =>
  output && [tag('p', { class: 'label' }, 'Your code printed'), tag('pre', {}, output.trimEnd())];

const mendMarkup = (mend: string) =>
  tag(
    'details',
    {},
    tag('summary', {}, 'Show the small change'),
    tag(
      'p',
      {},
      prose(mend),
      ' Work out why that helps before you make it: a change can pass the small cases and still be wrong.',
    ),
  );

/** `mend` is shown only to a learner who asks for it. */
export function feedbackMarkup(feedback: Feedback, mend?: string): Content {
  const { imports, message, call, expected, actual, location, suspect } = feedback;
  const { diagnosis, growth, output } = feedback;
  const { what, when, passes } = observations(feedback);
  const isSamePlace = suspect?.file === location?.file && suspect?.line === location?.line;
  return [
    callout('First', imports),
    tag('p', {}, prose(message)),
    (call || actual) &&
      tag(
        'dl',
        {},
        row('call', call),
        row('expected', against(expected, actual), 'good'),
        row('actual', against(actual, expected), 'bad'),
      ),
    location && !isSamePlace && place(location),
    callout('Why', diagnosis),
    suspect && [callout('Where', suspect.reason), place(suspect)],
    mend && mendMarkup(mend),
    callout('What', what),
    callout('When', when),
    passes && tag('dl', {}, row('passes', passes)),
    callout('Growth', growth),
    printedMarkup(output),
  ];
}
