// The statement, and the hints one at a time.
import { typescriptLanguage } from '@codemirror/lang-javascript';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { type Content, htmlOf, tag } from '../../../views/pictures/web/markup.js';
import type { SiteCourse, SiteExercise } from '../content.js';
import { byId, fill } from './dom.js';
import { button } from './layout.js';
import type { CourseStorage } from './storage.js';

const hintsSeen = (storage: CourseStorage, id: string) => Number(storage.get('hints', id)) || 0;

function colourCode(within: HTMLElement): void {
  for (const block of within.querySelectorAll('.language-ts, .language-js')) {
    const [code, pieces] = [block.textContent ?? '', [] as Content[]];
    const add = (text: string, kind = '') => pieces.push(tag('span', { class: kind }, text));
    highlightCode(code, typescriptLanguage.parser.parse(code), classHighlighter, add, () =>
      add('\n'),
    );
    block.innerHTML = htmlOf(pieces);
  }
}

/** A statement is written for a terminal too. */
function explainCommands(within: HTMLElement): void {
  const note =
    'That command is for a terminal. On this page, use "Your own input" under the editor.';
  for (const block of within.querySelectorAll('pre'))
    if (/^(npm start --|npx bwt-kit) run /m.test(block.textContent ?? ''))
      block.insertAdjacentHTML('afterend', tag('p', { class: 'callout' }, note).html);
}

function showHints({ id, hints }: SiteExercise, storage: CourseStorage): void {
  const seen = hintsSeen(storage, id);
  fill(
    'hints',
    hints.slice(0, seen).map((html) => tag('div', { class: 'hint', tabindex: -1 }, { html })),
    seen < hints.length && button({ 'data-hint': '' }, `Show hint ${seen + 1} of ${hints.length}`),
  );
}

/** Gives one more hint, or goes back to the last when all have been given. */
export function nextHint(exercise: SiteExercise, storage: CourseStorage): void {
  const seen = Math.min(hintsSeen(storage, exercise.id) + 1, exercise.hints.length);
  storage.set('hints', exercise.id, String(seen));
  showHints(exercise, storage);
  const hint = byId('hints').querySelectorAll<HTMLElement>('.hint')[seen - 1];
  hint?.focus();
  hint?.scrollIntoView({ block: 'center' });
}

export function showReading(
  course: SiteCourse,
  exercise: SiteExercise,
  storage: CourseStorage,
): void {
  const { id, statement, title, hints } = exercise;
  const part = course.parts.find(({ exercises }) => exercises.includes(id));
  const place = `${course.exercises.indexOf(exercise) + 1} of ${course.exercises.length}`;
  document.title = `${title} · ${course.title}`;
  fill(
    'crumbs',
    tag('span', {}, `${part?.title} · ${place}`),
    course.playground?.ids.includes(id) &&
      button({ class: 'quiet', 'data-steps': `#${id}` }, 'See it drawn'),
    hints.length > 0 && button({ class: 'quiet', 'data-hint': '' }, 'Get a hint'),
  );
  fill('statement', { html: statement });
  colourCode(byId('statement'));
  explainCommands(byId('statement'));
  showHints(exercise, storage);
  byId('reading').scrollTop = 0;
}
