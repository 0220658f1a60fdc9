import type { Drawing } from '../../engine/authoring/trace.js';
import { type Content, type Markup, tag } from '../../views/pictures/web/markup.js';
import type { State, View } from './address.js';

function caption(name: string, about?: string): Markup {
  return tag('span', {}, tag('b', {}, name), about && ` ${about}`);
}

/** The parts of the page that never change. */
export function frameMarkup(title: string, views: View[]): Content {
  const parts = [...new Set(views.map(({ part }) => part))].map((part) =>
    tag(
      'optgroup',
      { label: part },
      views.map(
        (view) => view.part === part && tag('option', { value: view.id }, view.trace.title),
      ),
    ),
  );
  return [
    tag(
      'header',
      {},
      tag('h1', {}, title),
      tag('label', { id: 'algorithm' }, caption('algorithm'), tag('select', { id: 'view' }, parts)),
      tag('div', { id: 'fields' }),
    ),
    tag(
      'main',
      {},
      tag('div', { 'aria-live': 'polite' }, tag('h2', { id: 'title' }), tag('p', { id: 'note' })),
      tag('div', { id: 'stage' }),
      tag(
        'div',
        { id: 'slider', hidden: true },
        tag('span', { id: 'slider-name' }),
        tag(
          'div',
          {},
          tag('input', { id: 'stop', type: 'range', 'aria-labelledby': 'slider-name' }),
          tag('div', { id: 'stops' }),
        ),
      ),
    ),
    tag(
      'nav',
      { 'aria-label': 'Steps' },
      tag('button', { id: 'back', type: 'button' }, '← Back'),
      tag('button', { id: 'next', type: 'button' }, 'Next →'),
      tag('input', { id: 'step', type: 'range', 'aria-label': 'Step' }),
      tag('span', { id: 'count' }),
      tag('span', { id: 'keys' }, 'Keys: ← → Home End'),
    ),
  ];
}

export function fieldsMarkup({ view, words }: State): Content {
  return view.trace.inputs.map(({ name, about, choices }, i) => {
    const options = choices?.map((choice) =>
      tag('option', { selected: choice === words[i] }, choice),
    );
    const field = options
      ? tag('select', { name }, options)
      : tag('input', {
          name,
          type: 'text',
          value: words[i],
          autocapitalize: 'off',
          autocomplete: 'off',
          autocorrect: 'off',
          spellcheck: 'false',
        });

    return tag('label', { class: i === 0 && 'wide', title: about }, caption(name, about), field);
  });
}

/** The indices of the steps that are on the slider. */
export function stopsOf({ steps }: Drawing): number[] {
  return [...steps.keys()].filter((step) => steps[step].stop !== undefined);
}

export function stopsMarkup(drawing: Drawing, current: number): Content {
  return stopsOf(drawing).map((step) =>
    tag('span', { class: step === current && 'current' }, drawing.steps[step].stop),
  );
}
