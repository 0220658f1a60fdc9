// The four panels at the top of class.html.
import { rounded } from '../../engine/course/assignment.js';
import { count } from '../../engine/values/literal.js';
import { type Content, type Markup, tag } from '../../views/pictures/web/markup.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { groupBy } from '../download/download.js';
import { type Counts, commonestMistakes, markedIn, outcomesText } from '../output/counts.js';
import type { Manifest } from '../output/manifest.js';
import { warningsOf } from '../output/summary.js';
import { studentLink } from './students.js';

const BINS = 10;
const COMMONEST = 20;
/** A list of more names than this starts folded. */
const FEW = 8;

const panel = (title: string, ...content: Content[]) =>
  tag('section', {}, tag('h2', {}, title), tag('div', { class: 'scroll' }, content));

const listOr = (items: Markup[], otherwise: string) =>
  items.length > 0 ? tag('ul', {}, items) : tag('p', { class: 'soft' }, otherwise);

function names({ students }: Manifest, who: number[]): Markup {
  const links = tag(
    'p',
    { class: 'names' },
    who.map((i) => [studentLink(i, students[i].name), ' ']),
  );
  return who.length > FEW
    ? tag('details', {}, tag('summary', {}, count(who.length, 'student')), links)
    : links;
}

export function spreadSection(marks: number[], outOf: number): Markup {
  if (marks.length === 0) return panel('Marks', tag('p', { class: 'soft' }, 'Nobody has a mark.'));
  const sorted = marks.toSorted((a, b) => a - b);
  const median = (sorted[(marks.length - 1) >> 1] + sorted[marks.length >> 1]) / 2;
  const mean = marks.reduce((sum, mark) => sum + mark, 0) / marks.length;
  // Full marks have a bar of their own.
  const bins: number[] = Array(BINS + 1).fill(0);
  for (const mark of marks) bins[Math.min(BINS, Math.floor((BINS * mark) / outOf + 1e-9))]++;
  const bars = bins.map((n, i) => {
    const [from, to] = [i, i + 1].map((edge) => rounded((edge * outOf) / BINS));
    const title = `${count(n, 'student')} with ${i < BINS ? `${from} to under ${to}` : `${from} or more`}`;
    const bar = tag('i', { style: `height:${rounded((9 * n) / Math.max(...bins))}rem` });
    return tag(
      'li',
      { title, 'aria-label': title },
      tag('b', {}, n || ''),
      bar,
      tag('span', {}, from),
    );
  });
  return panel(
    'Marks',
    tag(
      'p',
      { class: 'soft' },
      `Median ${rounded(median)} and mean ${rounded(mean)}, out of ${outOf}.`,
    ),
    tag('ol', { class: 'spread' }, bars),
  );
}

export function passRatesSection(counts: Counts): Markup {
  const exercises = [...counts.exercises].map(([id, each]) => {
    const marked = markedIn(each, counts);
    const groups = [...each.passes].map(([name, passed]) => {
      const percent = Math.round((100 * passed) / marked);
      const meter = tag('span', { class: 'meter' }, tag('i', { style: `width:${percent}%` }));
      return [
        tag('span', {}, name),
        meter,
        tag('span', {}, `${percent}%`),
        tag('span', { class: 'soft' }, `${passed} of ${marked}`),
      ];
    });
    return [
      tag('h3', {}, id, ' ', tag('small', {}, outcomesText(each))),
      tag('div', { class: 'rates' }, groups),
    ];
  });
  return panel('Pass rate by group', exercises);
}

export function mistakesSection(manifest: Manifest, counts: Counts): Markup {
  const items = commonestMistakes(counts)
    .slice(0, COMMONEST)
    .map(({ id, text, students }) =>
      tag(
        'li',
        {},
        tag('b', {}, `${students.length} × ${id}: `),
        safeLine(text),
        names(manifest, students),
      ),
    );
  return panel('The commonest mistakes', listOr(items, 'Nobody made one.'));
}

export function attentionSection(manifest: Manifest, counts: Counts): Markup {
  const notes = [...groupBy(counts.attention, ({ text }) => text)].map(([text, all]) =>
    tag(
      'li',
      {},
      safeLine(text),
      names(
        manifest,
        all.map(({ student }) => student),
      ),
    ),
  );
  const general = [
    ...warningsOf(manifest, counts.weaklyIsolated),
    ...(manifest.unused ?? []).map((name) => `${name} is no student's work, and was not used.`),
  ].map((text) => tag('li', {}, safeLine(text)));
  return panel('To look into', listOr([...general, ...notes], 'Nothing.'));
}
