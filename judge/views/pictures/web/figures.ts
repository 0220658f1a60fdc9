import type { Figure, Picture } from '../../../engine/authoring/figure.js';
import { barsMarkup, plotMarkup } from './charts.js';
import { cyclesMarkup, forestMarkup } from './graphs.js';
import { cellMarkup, stripMarkup, tableMarkup } from './grids.js';
import { type Markup, tag } from './markup.js';

function bodyMarkup(figure: Figure): Markup {
  switch (figure.kind) {
    case 'table':
      return tableMarkup(figure);
    case 'strip':
      return stripMarkup(figure);
    case 'passage':
      return tag('p', { class: 'passage' }, figure.pieces.map(cellMarkup));
    case 'forest':
      return forestMarkup(figure);
    case 'cycles':
      return cyclesMarkup(figure);
    case 'bars':
      return barsMarkup(figure);
    case 'plot':
      return plotMarkup(figure);
  }
}

function figureMarkup(figure: Figure): Markup {
  const caption = figure.title ? tag('figcaption', {}, figure.title) : undefined;
  return tag('figure', {}, caption, bodyMarkup(figure));
}

export function figuresMarkup(figures: Picture['figures']): Markup {
  const stacks = figures.map((stack) =>
    tag('div', { class: 'stack' }, [stack].flat().map(figureMarkup)),
  );
  return tag('div', { class: 'figures' }, stacks);
}
