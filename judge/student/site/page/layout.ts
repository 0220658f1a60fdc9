// The parts of the page that never change.
import { type Content, tag } from '../../../views/pictures/web/markup.js';
import type { SiteCourse } from '../content.js';

type Attributes = Parameters<typeof tag>[1];

export const button = (attributes: Attributes, ...content: Content[]) =>
  tag('button', { type: 'button', ...attributes }, content);

/** For the eye alone. A screen reader gets words instead. */
export const sign = (text: string, kind = '') =>
  tag('span', { class: `sign ${kind}`, 'aria-hidden': 'true' }, text);

const dialog = (id: string, title: string, ...content: Content[]) =>
  tag(
    'dialog',
    { id, 'aria-labelledby': `${id}-title` },
    tag(
      'div',
      { class: 'bar' },
      tag('h2', { id: `${id}-title` }, title),
      button({ 'data-close': id }, 'Close'),
    ),
    content,
  );

const header = ({ title }: SiteCourse) =>
  tag(
    'header',
    {},
    button({ id: 'skip', 'data-edit': '' }, 'Skip to the editor'),
    button(
      { id: 'menu', 'aria-controls': 'list', 'aria-expanded': 'false' },
      sign('☰'),
      'Exercises',
    ),
    tag('p', { class: 'course' }, title),
    tag('p', { id: 'total' }),
    button({ 'data-files': '' }, 'My files'),
    button({ 'data-download': '' }, 'Download my work'),
  );

const ownInput = () =>
  tag(
    'div',
    { id: 'own', role: 'tabpanel', 'aria-labelledby': 'own-tab', hidden: true },
    tag('label', { for: 'own-source' }, 'Call your code with any input. What it prints shows too.'),
    tag('textarea', { id: 'own-source', rows: 2, spellcheck: 'false', autocapitalize: 'off' }),
    tag(
      'div',
      { class: 'actions' },
      button({ id: 'try', class: 'primary' }, 'Try it'),
      button({ 'data-choose': 'own-file' }, 'Use a file…'),
      tag('input', { id: 'own-file', type: 'file', hidden: true }),
      tag('span', { id: 'examples' }),
    ),
    tag('p', { id: 'own-file-note', class: 'soft' }),
    tag('div', { id: 'own-answer', 'aria-live': 'polite' }),
  );

const tab = (panel: string, name: string) =>
  button({ id: `${panel}-tab`, role: 'tab', 'aria-controls': panel, 'data-panel': panel }, name);

const solution = () =>
  tag(
    'section',
    { id: 'solution', 'aria-label': 'Your solution' },
    tag(
      'div',
      { class: 'bar' },
      tag('div', { id: 'tabs', role: 'tablist', 'aria-label': 'Open files' }),
      button({ id: 'reset', class: 'quiet' }, 'Reset'),
      button({ id: 'stop', hidden: true }, 'Stop'),
      button(
        { id: 'run', class: 'primary', 'aria-keyshortcuts': 'Control+Enter Meta+Enter' },
        sign('▶'),
        'Run',
      ),
    ),
    tag('div', { id: 'editor' }),
    tag(
      'div',
      { class: 'bar' },
      tag(
        'div',
        { role: 'tablist', id: 'panels', 'aria-label': 'Results' },
        tab('verdict', 'Verdict'),
        tab('own', 'Your own input'),
      ),
      tag('p', { id: 'keys' }, 'Ctrl-Enter runs. Esc, then Tab, leaves the editor.'),
    ),
    tag(
      'div',
      { id: 'verdict', role: 'tabpanel', 'aria-labelledby': 'verdict-tab', tabindex: 0 },
      tag('div', { id: 'status', role: 'status' }),
    ),
    ownInput(),
    tag(
      'p',
      { id: 'caveat' },
      'This is practice, not a mark. A browser cannot measure memory, so that is not checked.',
    ),
  );

export function pageMarkup(course: SiteCourse): Content {
  return [
    header(course),
    tag(
      'div',
      { id: 'notices', role: 'alert' },
      tag('div', { id: 'trouble' }),
      tag('div', { id: 'notice' }),
    ),
    tag('nav', { id: 'list', 'aria-label': 'Exercises' }),
    tag(
      'main',
      {},
      tag(
        'article',
        { id: 'reading', tabindex: 0, 'aria-label': 'Statement' },
        tag('div', { id: 'crumbs' }),
        tag('div', { id: 'statement' }),
        tag('section', { id: 'hints', 'aria-label': 'Hints' }),
      ),
      solution(),
    ),
    dialog('files', 'My files', tag('div', { id: 'files-body' })),
    dialog('steps', 'The steps', tag('div', { id: 'steps-body' })),
    tag('input', { id: 'load', type: 'file', multiple: true, hidden: true }),
  ];
}
