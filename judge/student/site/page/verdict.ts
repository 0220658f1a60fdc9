import type { ExerciseResult, GroupResult } from '../../../engine/result.js';
import { count } from '../../../engine/values/literal.js';
import { type Content, tag } from '../../../views/pictures/web/markup.js';
import type { SiteExercise } from '../content.js';
import type { Shown } from '../messages.js';
import { callout, feedbackMarkup } from './feedback.js';
import { button, sign } from './layout.js';

const words = ({ verdict }: GroupResult | ExerciseResult) => verdict.replace('-', ' ');

function toneOf({ verdict }: GroupResult | ExerciseResult) {
  if (verdict === 'accepted') return { tone: 'good', mark: '✓' };
  if (verdict === 'skipped') return { tone: 'idle', mark: '–' };
  return verdict === 'judge-error' ? { tone: 'idle', mark: '!' } : { tone: 'bad', mark: '✗' };
}

function groupMarkup(group: GroupResult): Content {
  const { name, stretch, verdict, score, maxScore, cpuMs, timeLimitMs } = group;
  const { tone, mark } = toneOf(group);
  const time = `${verdict === 'time-limit' ? 'over' : `${count(cpuMs)} of`} ${count(timeLimitMs)} ms`;
  const isTimed = verdict === 'accepted' || verdict === 'time-limit';
  return tag(
    'li',
    { class: tone, 'data-name': name, 'data-verdict': verdict },
    sign(mark),
    tag('b', {}, name, stretch && ' ★'),
    ` ${score}/${maxScore} `,
    verdict === 'accepted' && tag('span', { class: 'unseen' }, 'passed, '),
    tag('small', {}, isTimed ? time : words(group)),
  );
}

const groupsMarkup = (groups: GroupResult[]) =>
  groups.some(({ verdict }) => verdict !== 'skipped') &&
  tag('ul', { class: 'groups', 'aria-label': 'Groups' }, groups.map(groupMarkup));

export const idleMarkup = (entry: string): Content =>
  tag(
    'p',
    { class: 'empty' },
    `Write your solution in ${entry}, then press Run. Your work is saved in this browser as you type.`,
  );

export const busyMarkup = (what: string, groups: GroupResult[] = []): Content => [
  tag('p', { class: 'headline idle' }, sign('', 'spinner'), `${what}…`),
  groupsMarkup(groups),
];

export const seekingMarkup = tag('p', { id: 'seeking', class: 'soft' }, 'Looking for the cause…');

export const stoppedMarkup = (why: string): Content => [
  tag('p', { class: 'headline idle' }, sign('!', 'badge'), 'No verdict'),
  tag('p', {}, why),
];

/** `next` is the exercise to offer after a pass. */
export function verdictMarkup({ result, steps, mend }: Shown, next?: SiteExercise): Content {
  const { verdict, score, maxScore, groups, feedback, notes = [] } = result;
  const { tone, mark } = toneOf(result);
  const passed = verdict === 'accepted';
  return [
    tag(
      'p',
      { class: `headline ${tone}` },
      sign(mark, 'badge'),
      tag('span', { class: 'word' }, words(result)),
      verdict !== 'judge-error' && tag('span', { class: 'score' }, ` ${score}/${maxScore} `),
      steps && button({ 'data-steps': steps }, 'Draw the steps'),
      passed &&
        next &&
        tag('a', { class: 'next', href: `#${next.id}` }, `Next: ${next.id}`, sign('→')),
    ),
    groupsMarkup(groups),
    passed &&
      feedback &&
      tag('p', {}, `Group ${feedback.group} is a stretch (★), so you may move on. For its points:`),
    feedback && feedbackMarkup(feedback, mend),
    notes.map((note) => callout('Note', note)),
  ];
}
