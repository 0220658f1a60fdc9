import {
  type Collection,
  equal,
  field,
  isCollection,
  isList,
  isRecord,
  type List,
  type Path,
} from './compare.js';
import { keyLiteral, literal, quote } from './literal.js';
import { inOrder } from './members.js';

/** Leaves room for a label on an 80-column line. */
const WIDTH = 64;

/**
 * A value in about one line, centred on the part that `focus` leads to. Two values that agree up
 * to the focus are cut at the same place, so their excerpts line up.
 */
export function excerpt(value: unknown, focus: Path = [], width = WIDTH): string {
  const at = typeof focus[0] === 'number' ? focus[0] : 0;
  if (typeof value === 'string') return stringExcerpt(value, at, width);
  if (isList(value)) return listExcerpt(value, at, focus.slice(1), width);
  if (isCollection(value)) return collectionExcerpt(value, focus, width);
  if (isRecord(value)) return recordExcerpt(value, focus, width);
  const text = literal(value);
  return text.length > WIDTH ? `${text.slice(0, WIDTH)}…` : text;
}

function stringExcerpt(text: string, at: number, width: number): string {
  const cost = (i: number) => quote(text[i]).length - 2;
  let [start, end, used] = [Math.min(at, text.length), Math.min(at + 1, text.length), 4];
  while (start > 0 && used < width / 2) used += cost(--start);
  while (end < text.length && used < width) used += cost(end++);
  return `${start > 0 ? '…' : ''}${quote(text.slice(start, end))}${end < text.length ? '…' : ''}`;
}

function listExcerpt(list: List, at: number, inner: Path, width: number): string {
  if (width < 8 && inner.length === 0) return list.length > 0 ? '[…]' : '[]';
  const items = at < list.length ? [excerpt(list[at], inner, width - 8)] : [];
  let [start, end, used] = [Math.min(at, list.length), at + 1, 0];
  for (; start > 0; start--) {
    const item = excerpt(list[start - 1], [], width / 2);
    if (used + item.length + 2 > width / 2) break;
    used += item.length + 2;
    items.unshift(item);
  }
  for (used = items.join(', ').length + 6; end < list.length; end++) {
    const item = excerpt(list[end], [], width / 2);
    used += item.length + 2;
    if (used > width) break;
    items.push(item);
  }
  return `[${[...(start > 0 ? ['…'] : []), ...items, ...(end < list.length ? ['…'] : [])].join(', ')}]`;
}

/** Sorted, so that two that hold nearly the same look nearly the same. */
function collectionExcerpt(collection: Collection, [step, ...inner]: Path, width: number): string {
  const name = `new ${collection.constructor.name}`;
  if (collection.size === 0) return `${name}()`;
  let keys = inOrder([...collection.keys()]);
  let at = 0;
  if (typeof step === 'object') {
    const wanted = 'key' in step ? step.key : step.member;
    at = keys.findIndex((key) => equal(wanted, key));
    if (at < 0) at = Math.min(inOrder([wanted, ...keys]).indexOf(wanted), keys.length - 1);
  }
  if (collection instanceof Map) keys = keys.map((key) => [key, collection.get(key)]);
  const within = inner.length > 0 ? [1, ...inner] : [];
  return `${name}(${listExcerpt(keys, at, within, width - 6)})`;
}

function recordExcerpt(record: Record<string, unknown>, focus: Path, width: number): string {
  const keys = Object.keys(record);
  if (keys.length === 0) return '{}';
  if (width < 8 && focus.length === 0) return '{…}';
  const shown = keys.length <= 4 ? keys : keys.filter((key, i) => i < 2 || key === focus[0]);
  const fields = shown.map((key) => {
    const inner = key === focus[0] ? focus.slice(1) : [];
    const room = key === focus[0] || shown.length <= 2 ? width - 24 : width / 3;
    return `${keyLiteral(key)}: ${excerpt(field(record, key), inner, room)}`;
  });
  return `{ ${[...fields, ...(shown.length < keys.length ? ['…'] : [])].join(', ')} }`;
}
