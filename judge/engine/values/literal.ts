import { exportOf, isSequence, partsOf } from '../classes/sequence.js';
import { isCollection, isList, isRecord, type Path } from './compare.js';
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

/** Words that could be a class's name in lower case, and cannot be a variable's. */
const RESERVED =
  /^(case|class|const|debugger|default|enum|eval|export|function|import|interface|package|switch|var)$/;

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
  if (isCollection(value))
    return `new ${value.constructor.name}(${value.size > 0 ? literal([...value]) : ''})`;
  if (!isRecord(value)) return String(value);
  const fields = Object.entries(value).map(([key, part]) => `${keyLiteral(key)}: ${literal(part)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** A sequence of calls as code: the making of its object, and then each step. */
export function statementsOf(fn: string, args: unknown[], show = literal): string[] {
  const { constructorArgs, steps, members } = partsOf({ args });
  const name = exportOf({ fn });
  const lowered = name.replace(/^[A-Z]+(?![a-z])|^./, (start) => start.toLowerCase());
  const object = lowered === name || RESERVED.test(lowered) ? `my${name}` : lowered;
  const list = (values: unknown[]) => `(${values.map((value) => show(value)).join(', ')})`;
  return [
    `const ${object} = ${fn}${list(constructorArgs)}`,
    ...steps.map(
      ([member, ...rest]) =>
        `${object}${pathLiteral([member])}${members?.properties.includes(member) ? '' : list(rest)}`,
    ),
  ];
}

export function callLiteral(fn: string, args: unknown[]): string {
  if (isSequence({ fn })) return statementsOf(fn, args).join('; ');
  return `${fn}(${args.map(literal).join(', ')})`;
}

export function pathLiteral(path: Path): string {
  const brief = (key: unknown) => literal(key).replace(/^(.{60}).+/, '$1…');
  const written = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    if (typeof step === 'string')
      return keyLiteral(step) === step ? `.${step}` : `[${keyLiteral(step)}]`;
    return 'key' in step ? `.get(${brief(step.key)})` : `.has(${brief(step.member)})`;
  });
  return written.join('');
}

/** A value's kind in words: "a string", "an array". */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  let kind: string = typeof value;
  if (value instanceof Opaque) kind = literal(value).slice(1, -1);
  else if (isCollection(value)) kind = value.constructor.name;
  else if (isList(value)) kind = Array.isArray(value) ? 'array' : value.constructor.name;
  return `${/^[aeioAEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

export function count(amount: number, noun?: string): string {
  // Intl would do, but loading it costs more than judging a small group.
  const digits = String(amount).replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ',');
  return noun ? `${digits} ${noun}${amount === 1 ? '' : 's'}` : digits;
}
