import { isList, isRecord, type Path } from './compare.js';
import { Opaque } from './format.js';

const SHORT_ESCAPES: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};
/** What would be invisible, act on a terminal, or pass for another character. */
const HIDDEN = /["\\␣]|(?! )[\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}]/gu;

export function escapeCodeUnits(text: string): string {
  return text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function quote(text: string): string {
  return `"${text.replace(HIDDEN, (symbol) => SHORT_ESCAPES[symbol] ?? escapeCodeUnits(symbol))}"`;
}

export function keyLiteral(key: string): string {
  return /^[A-Za-z_$][\w$]{0,40}$/.test(key) ? key : quote(key.slice(0, 200));
}

/** Source code that makes the value. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Opaque) return `<${quote(value.kind).slice(1, -1)}>`;
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (value instanceof Uint8Array && value.length > 3 && value.every((b) => b >= 32 && b < 127)) {
    return `new TextEncoder().encode(${quote(new TextDecoder().decode(value))})`;
  }
  if (isList(value)) return `${value.constructor.name}.of(${value.join(', ')})`;
  if (!isRecord(value)) return String(value);
  const fields = Object.entries(value).map(([key, part]) => `${keyLiteral(key)}: ${literal(part)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

export function callLiteral(fn: string, args: unknown[]): string {
  return `${fn}(${args.map(literal).join(', ')})`;
}

export function pathLiteral(path: Path): string {
  const step = (key: string) => (keyLiteral(key) === key ? `.${key}` : `[${keyLiteral(key)}]`);
  return path.map((key) => (typeof key === 'number' ? `[${key}]` : step(key))).join('');
}

/** A value's kind in words: "a string", "an array". */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  let kind: string = typeof value;
  if (value instanceof Opaque) kind = literal(value).slice(1, -1);
  else if (isList(value)) kind = Array.isArray(value) ? 'array' : value.constructor.name;
  return `${/^[aeioAEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

export function count(amount: number, noun?: string): string {
  // Intl would do, but loading it costs more than judging a small group.
  const digits = String(amount).replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ',');
  return noun ? `${digits} ${noun}${amount === 1 ? '' : 's'}` : digits;
}
