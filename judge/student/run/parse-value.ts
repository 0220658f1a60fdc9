import { parseExpression } from '@babel/parser';
import { TYPED_ARRAYS } from '../../engine/values/format.js';

type Syntax = ReturnType<typeof parseExpression>;

const CONSTANTS = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
]);

const LONGEST_RUN = 10_000_000;

function runLength(written: unknown): number {
  if (!(Number(written) <= LONGEST_RUN)) throw new SyntaxError();
  return Number(written);
}

/** Reads a value as the feedback writes one, without running it. Undefined if the text is no value. */
export function parseValue(text: string): { value: unknown } | undefined {
  const source = ({ start, end }: { start?: number | null; end?: number | null }) =>
    text.slice(start ?? 0, end ?? 0);

  const readAll = (parts: ({ type: string; argument?: object | null } | null)[]) =>
    parts.flatMap((part) =>
      part?.type === 'SpreadElement'
        ? [...(read(part.argument ?? null) as unknown[])]
        : [read(part)],
    );

  function read(part: object | null): unknown {
    const node = part as Syntax;
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'BigIntLiteral':
        return BigInt(node.value);
      case 'NullLiteral':
        return null;
      case 'Identifier':
        if (CONSTANTS.has(node.name)) return CONSTANTS.get(node.name);
        break;
      case 'UnaryExpression': {
        const value = read(node.argument);
        if (node.operator === '-' && (typeof value === 'number' || typeof value === 'bigint'))
          return -value;
        break;
      }
      case 'ArrayExpression':
        return readAll(node.elements);
      case 'BinaryExpression': {
        const [left, right] = [read(node.left), read(node.right)];
        const isText = typeof left === 'string' && typeof right === 'string';
        if (node.operator === '+' && isText && text.includes('.repeat(')) return left + right;
        break;
      }
      case 'ObjectExpression':
        return Object.fromEntries(
          node.properties.map((field) => {
            if (field.type !== 'ObjectProperty' || field.computed) throw new SyntaxError();
            const key = field.key.type === 'Identifier' ? field.key.name : read(field.key);
            return [key, read(field.value)];
          }),
        );
      case 'NewExpression': {
        const [callee, [members]] = [source(node.callee), node.arguments.map(read)];
        if (callee === 'Map') return new Map(members as [unknown, unknown][]);
        if (callee === 'Set') return new Set(members as unknown[]);
        break;
      }
      case 'CallExpression': {
        const [callee, args] = [source(node.callee), readAll(node.arguments)];
        if (node.callee.type === 'MemberExpression' && callee.endsWith('.repeat')) {
          const piece = read(node.callee.object);
          if (typeof piece === 'string') return piece.repeat(runLength(args[0]));
        }
        const [, type, length] = /^new (\w+)\((\d+)\)\.fill$/.exec(callee) ?? [];
        if (type === 'Array') return new Array(runLength(length)).fill(args[0]);
        const Filled = TYPED_ARRAYS.find(({ name }) => name === type);
        if (Filled) return new Filled(runLength(length)).fill(args[0] as number);
        if (callee === 'new TextEncoder().encode') return new TextEncoder().encode(`${args[0]}`);
        const Typed = TYPED_ARRAYS.find(({ name }) => callee === `${name}.of`);
        if (Typed) return new Typed(args as number[]);
      }
    }
    throw new SyntaxError();
  }

  try {
    const whole = parseExpression(text);
    // The parser skips comments, which in a text are part of it.
    return source(whole) === text.trim() ? { value: read(whole) } : undefined;
  } catch {
    return undefined;
  }
}
