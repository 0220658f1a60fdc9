import { parse } from '@babel/parser';

/** One small change to a source file. */
export interface Mutation {
  line: number;
  change: string;
  /** The line, as it was. */
  source: string;
  /** The whole file, changed. */
  text: string;
}

interface Node {
  type: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

type Edit = { start: number; end: number; text: string };

const OPERATORS: Record<string, string> = {
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
  '===': '!==',
  '!==': '===',
  '==': '!=',
  '!=': '==',
  '+': '-',
  '-': '+',
  '&&': '||',
  '||': '&&',
};
const DROPPED = ['ExpressionStatement', 'BreakStatement', 'ContinueStatement'];
const LEAVING = ['ReturnStatement', 'ThrowStatement'];

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

function editOf(node: Node, source: string): Edit | undefined {
  const { type, start, end, operator } = node;
  if (type === 'NumericLiteral') return { start, end, text: String(Number(node.value) + 1) };
  if (type === 'BooleanLiteral') return { start, end, text: String(!node.value) };
  if (DROPPED.includes(type)) return { start, end, text: ';' };
  // A guard clause: dropping it asks whether any case needs it.
  if (type === 'IfStatement' && !node.alternate) {
    const body = node.consequent as Node;
    const last = Array.isArray(body.body) ? body.body.at(-1) : body;
    if (LEAVING.includes(last?.type)) return { start, end, text: ';' };
  }
  if (isNode(node.left) && typeof operator === 'string' && OPERATORS[operator]) {
    const at = source.indexOf(operator, node.left.end);
    return { start: at, end: at + operator.length, text: OPERATORS[operator] };
  }
  return undefined;
}

function* edits(node: Node, source: string): Generator<Edit> {
  // Types and the wording of errors change no answer.
  if (
    node.type === 'ThrowStatement' ||
    (/^TS(Type|Interface)/.test(node.type) && node.type !== 'TSTypeAssertion')
  )
    return;
  const edit = editOf(node, source);
  if (edit) yield edit;
  for (const child of Object.values(node).flat().filter(isNode)) yield* edits(child, source);
}

/** Every way to change one comparison, bound or constant, or to drop one statement. */
export function mutations(source: string): Mutation[] {
  const { program } = parse(source, {
    sourceType: 'module',
    plugins: ['typescript'],
    attachComment: false,
  });
  const lines = source.split('\n');
  return [...edits(program as unknown as Node, source)].map(({ start, end, text }) => {
    const before = source.slice(0, start).split('\n');
    const column = before[before.length - 1].trimStart().length + 1;
    const old = source.slice(start, end).split('\n')[0];
    return {
      line: before.length,
      change:
        text === ';' ? `dropped \`${old.slice(0, 50)}\`` : `${old} → ${text} (character ${column})`,
      source: lines[before.length - 1].trim(),
      text: source.slice(0, start) + text + source.slice(end),
    };
  });
}
