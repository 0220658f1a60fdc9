import type { Finding } from '../../engine/authoring/lab.js';
import { kitStyles } from '../../host/modules/styles.js';
import { figuresMarkup } from '../../views/pictures/web/figures.js';
import { tag } from '../../views/pictures/web/markup.js';
import { pageHtml } from '../../views/pictures/web/page.js';

export async function labHtml(title: string, findings: Finding[]): Promise<string> {
  const sections = findings.map(({ title, note, figures, charts }) =>
    tag(
      'section',
      {},
      tag('h2', {}, title),
      tag('p', {}, note),
      figuresMarkup(figures),
      charts && figuresMarkup(charts),
    ),
  );
  return pageHtml({
    title,
    css: await kitStyles('judge/student/lab/lab.css'),
    body: tag('main', {}, tag('h1', {}, title), sections),
  });
}
