// What the watch screen says, as a function of its state.

import type { ExerciseResult, Feedback, GroupResult } from '../../engine/result.js';
import type { Course } from '../../host/course/course.js';
import { command } from '../../host/spelling.js';
import { feedbackLines, type TextStyle } from '../../views/reports/feedback-text.js';
import { exerciseText, groupLine } from '../../views/reports/text.js';
import { renderMarkdown } from '../../views/terminal/markdown.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { wrap } from '../../views/terminal/style.js';
import { type Hints, hintCount, mendLines } from '../progress/hints.js';
import { ARROW, listLines, passedCount } from '../progress/list.js';
import type { Standing } from '../progress/standing.js';
import { type Page, widthOf } from './layout.js';

export type View =
  | { kind: 'verdict' }
  | { kind: 'statement'; markdown: string }
  | { kind: 'hints'; hints: Hints }
  | { kind: 'list'; selected: number };

/** A round of judging that is under way. */
export interface Running {
  groups: GroupResult[];
  nameWidth: number;
  doing: string;
  /** A loop that seems endless, found while its group is still running. */
  loop?: Feedback;
}

export interface State {
  course: Course;
  id: string;
  title: string;
  /** The file to edit, as the learner would type it. */
  file: string;
  standings: Standing[];
  round: Running | ExerciseResult;
  /** What is being done to explain the verdict, until that is done. */
  explaining?: string;
  /** Whether a hint would give away an edit that mends the code. */
  hasMend?: boolean;
  view: View;
  /** Shown above the keys until the next key or save. */
  note?: string;
  confirmingReset?: boolean;
}

const BAR_WIDTH = 20;
const KEYS = ['s statement', 'h hint', 'l list', 'n next', 'r run again', 'x reset'];

function heading({ title, standings }: State, { colour, width }: TextStyle): string {
  const [passed, total] = [passedCount(standings), standings.length];
  const cells = Math.min(BAR_WIDTH, Math.floor(width / 4));
  const filled = Math.floor((cells * passed) / total);
  const bar = `[${colour.green('#'.repeat(filled))}${'-'.repeat(cells - filled)}] ${passed} of ${total} passed`;
  const room = width - widthOf(bar) - 2;
  const name = title.length > room ? `${title.slice(0, Math.max(0, room - 1))}…` : title;
  return `${colour.bold(name)}${' '.repeat(Math.max(0, room - widthOf(name)))}  ${bar}`;
}

function verdictLines({ id, round, explaining }: State, style: TextStyle): string[] {
  if ('verdict' in round) {
    const more = explaining ? ['', `  … ${safeLine(explaining)}`] : [];
    return [...exerciseText(round, style).split('\n'), ...more];
  }
  return [
    `… ${style.colour.bold(id)}: judging`,
    ...round.groups.map((group) => `  ${groupLine(group, round.nameWidth, style)}`),
    ...(round.doing ? [`  … ${safeLine(round.doing)}`] : []),
    ...(round.loop ? ['', ...feedbackLines(round.loop, style).map((line) => `  ${line}`)] : []),
  ];
}

function body(state: State, style: TextStyle): Pick<Page, 'body' | 'focus'> {
  const { course, standings, view } = state;
  const rendered = (markdown: string) =>
    renderMarkdown(markdown, style.colour, style.width).split('\n');
  switch (view.kind) {
    case 'verdict':
      return { body: verdictLines(state, style) };
    case 'statement':
      return { body: rendered(view.markdown) };
    case 'hints':
      return {
        body: [
          ...mendLines(view.hints, style),
          ...rendered(view.hints.shown.toReversed().join('\n\n')),
        ],
      };
    case 'list': {
      const lines = listLines(course, standings, course.ids[view.selected], style);
      const focus = lines.findIndex((line) => line.startsWith(`${style.colour.bold(ARROW)} `));
      return { body: lines, focus };
    }
  }
}

/** What the learner most likely wants to do now, where the body does not say. */
function advice({ course, id, round, standings, view, hasMend }: State): string {
  if (view.kind === 'statement') return 'Enter or q goes back.';
  if (view.kind === 'hints')
    return `${hintCount(view.hints, 'h gives one more.')} Enter goes back.`;
  if (view.kind === 'list') return 'Choose with the arrows. Enter opens it, and l goes back.';
  if (!('verdict' in round)) return '';
  if (round.verdict === 'missing') return 'Press x for a fresh starter.';
  if (standings[course.ids.indexOf(id)].state === 'new') return 'Press s to read the statement.';
  if (round.verdict !== 'accepted')
    return hasMend ? 'If you are stuck, h shows the small change.' : '';
  const onward =
    passedCount(standings) < standings.length
      ? 'Passed. Press n for the next exercise.'
      : 'You have passed every exercise. Well done!';
  return course.outline.handout
    ? onward
    : `${onward}\nCompare with ours: \`${command('solution', id)}\``;
}

function keyLines({ kind }: View, { colour, width }: TextStyle): string[] {
  const lines: string[] = [];
  for (const key of [...KEYS, kind === 'statement' ? 'q back' : 'q quit']) {
    const label = colour.bold(key[0]) + key.slice(1);
    const last = lines.length - 1;
    if (last >= 0 && widthOf(lines[last]) + key.length + 3 <= width) lines[last] += `   ${label}`;
    else lines.push(label);
  }
  return lines;
}

export function pageOf(state: State, style: TextStyle): Page {
  const { file, note, confirmingReset } = state;
  const said = confirmingReset
    ? `Replace ${file} with the starter? A backup is kept. (y/n)`
    : (note ?? advice(state));
  return {
    top: [
      heading(state, style),
      ...wrap(`Edit ${file}. It is judged on every save.`, style.width),
      '',
    ],
    ...body(state, style),
    bottom: [
      ...(said ? wrap(said, style.width).map((line) => style.colour.bold(line)) : []),
      ...(confirmingReset ? [] : keyLines(state.view, style)),
    ],
  };
}
