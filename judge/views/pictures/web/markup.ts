/** HTML that is safe to put in a page. Any plain string beside it is escaped. */
export interface Markup {
  html: string;
}

export type Content = Markup | string | number | false | undefined | Content[];
type Attributes = Record<string, string | number | boolean | undefined>;

const VOID_TAGS = new Set(['img', 'input', 'link', 'meta']);

function escaped(text: string | number): string {
  return String(text).replace(/[&<>"']/g, (symbol) => `&#${symbol.charCodeAt(0)};`);
}

export function htmlOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (Array.isArray(content)) return content.map(htmlOf).join('');
  return typeof content === 'object' ? content.html : escaped(content);
}

/** An element. Attributes that are `false` or `undefined` are left out. */
export function tag(name: string, attributes: Attributes, ...content: Content[]): Markup {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === false || value === undefined) return '';
    return value === true ? ` ${key}` : ` ${key}="${escaped(value)}"`;
  });
  const open = `<${name}${written.join('')}>`;
  return { html: VOID_TAGS.has(name) ? open : `${open}${htmlOf(content)}</${name}>` };
}

/** Drawings count 20 units to the em, so they grow and shrink with the text around them. */
export const EM = 20;

export function svg(width: number, height: number, label: string, ...content: Content[]): Markup {
  return tag(
    'svg',
    {
      viewBox: `0 0 ${width} ${height}`,
      style: `width:${width / EM}em`,
      role: 'img',
      'aria-label': label,
    },
    content,
  );
}

/** A triangle with its tip at (x, y), pointing `degrees` clockwise from the right. */
export function arrowhead(x: number, y: number, degrees: number, size = 9): Markup {
  return tag('path', {
    class: 'head',
    d: `M0 0L${-size} ${-size / 2}V${size / 2}z`,
    transform: `translate(${x} ${y}) rotate(${degrees})`,
  });
}
