import { readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { Marked } from 'marked';
import type { Course } from '../../../host/course/course.js';
import { tag } from '../../../views/pictures/web/markup.js';

const IMAGE_TYPES: Record<string, string> = {
  '.png': 'png',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.gif': 'gif',
  '.webp': 'webp',
  '.svg': 'svg+xml',
};

/** Only from exercises/, which a handout carries too. */
function embedded(course: Course, id: string, href: string): string | undefined {
  const exercises = join(course.root, 'exercises');
  const file = join(exercises, id, href.replaceAll('%20', ' '));
  const type = IMAGE_TYPES[extname(file).toLowerCase()];
  if (!type || !file.startsWith(exercises + sep)) return undefined;
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  return `data:image/${type};base64,${readFileSync(file).toString('base64')}`;
}

/** A statement or a hint as HTML. A link to a file that the site lacks is left as its text. */
export function markdownHtml(course: Course, id: string, markdown: string): string {
  const outside = (href: string, html: string) =>
    /^(https?|mailto):/i.test(href) &&
    tag('a', { href, target: '_blank', rel: 'noopener' }, { html }).html;
  return new Marked({
    renderer: {
      link({ href, tokens }) {
        const html = this.parser.parseInline(tokens);
        const other = /^\.\.\/([\w-]+)\/?(README\.md)?(#.*)?$/.exec(href)?.[1] ?? '';
        if (course.ids.includes(other)) return tag('a', { href: `#${other}` }, { html }).html;
        return outside(href, html) || html;
      },
      image({ href, text }) {
        const src = embedded(course, id, href);
        const words = tag('span', {}, text || href).html;
        return src ? tag('img', { src, alt: text }).html : outside(href, words) || words;
      },
    },
  }).parse(markdown, { async: false });
}
