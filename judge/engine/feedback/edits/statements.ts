// Edits that take a statement out, move it, or change its kind.
import { isFunction, isLoop, methodCall } from '../copies/roles.js';
import { STEP } from '../copies/script.js';
import {
  ancestorsOf,
  contains,
  type Node,
  type NodeOf,
  type Syntax,
  textOf,
} from '../copies/syntax.js';
import { type Code, type Context, type Edit, js, tight } from './edit.js';

const block = (statements: (Node | Code)[]): Code => ['{', ...statements.flat(), '}'];
const statementsOf = (body: Node) => (body.type === 'BlockStatement' ? body.body : [body]);

/** A `break` or a declaration may not be legal in another block. */
const isMovable = (syntax: Syntax, node: Node) =>
  /^(Expression|If)Statement$/.test(node.type) &&
  !contains(syntax, node, ({ type }) => /^(Break|Continue)/.test(type));

function quoted(syntax: Syntax, node: Node): string {
  const text = syntax.spell(textOf(syntax, node));
  return `\`${text.length > 50 ? `${text.slice(0, 48)}…` : text}\``;
}

/** The loop or the `if` as its head and its one body. */
function split(syntax: Syntax, node: Node): { head: string; body: Node[] } | undefined {
  const plainIf = node.type === 'IfStatement' && !node.alternate;
  const body = plainIf
    ? node.consequent
    : isLoop(node) && node.type !== 'DoWhileStatement' && node.body;
  if (!body) return undefined;
  // Written as text, the head counts no steps, so the body is given one to count.
  const head = syntax.code.slice(node.start, body.start);
  return { head, body: statementsOf(body) };
}

function moves(syntax: Syntax, node: NodeOf<'BlockStatement'>): Edit[] {
  const { body } = node;
  const edit = (
    at: Node,
    words: string,
    i: number,
    gone: number,
    ...put: (Node | Code)[]
  ): Edit => ({
    node,
    at,
    words: `move ${quoted(syntax, at)} ${words}`,
    code: block([...body.slice(0, i), ...put, ...body.slice(i + gone)]),
  });
  return body.flatMap((statement, i) => {
    const edits: Edit[] = [];
    for (const later of body.slice(i + 1, i + 3)) {
      const passed = body.slice(i + 1, body.indexOf(later) + 1);
      const gone = passed.length + 1;
      edits.push(edit(statement, `below ${quoted(syntax, later)}`, i, gone, ...passed, statement));
      if (passed.length > 1)
        edits.push(
          edit(later, `above ${quoted(syntax, statement)}`, i, gone, later, statement, passed[0]),
        );
    }
    const parts = split(syntax, statement);
    if (!parts || parts.body.length === 0) return edits;
    const holding = (inner: Node[]): Code => [parts.head, ...block([[`${STEP};`], ...inner])];
    const name = isLoop(statement) ? 'the loop' : 'the `if`';
    const [first, last] = [parts.body[0], parts.body[parts.body.length - 1]];
    const [before, after] = [body[i - 1], body[i + 1]];
    if (isMovable(syntax, first))
      edits.push(
        edit(first, `out of ${name}, before it`, i, 1, first, holding(parts.body.slice(1))),
      );
    if (isMovable(syntax, last))
      edits.push(
        edit(last, `out of ${name}, after it`, i, 1, holding(parts.body.slice(0, -1)), last),
      );
    if (before && isMovable(syntax, before))
      edits.push(edit(before, `into ${name} below it`, i - 1, 2, holding([before, ...parts.body])));
    if (before?.type === 'VariableDeclaration' && before.kind !== 'var') {
      const inner: Code = [parts.head, ...block([[`${STEP};`], before, block(parts.body)])];
      edits.push(edit(before, `into ${name} below it`, i - 1, 2, inner));
    }
    if (after && isMovable(syntax, after))
      edits.push(edit(after, `into ${name} above it`, i, 2, holding([...parts.body, after])));
    return edits;
  });
}

/** The same range, from its other end. */
function reversed(node: NodeOf<'ForStatement'>): Code | undefined {
  const { init, test, body } = node;
  if (init?.type !== 'VariableDeclaration' || test?.type !== 'BinaryExpression') return undefined;
  const [{ id, init: from }] = init.declarations;
  if (!from || init.declarations.length > 1 || id.type !== 'Identifier') return undefined;
  const end = { '<': ' - 1', '<=': '', '>': ' + 1', '>=': '' }[test.operator as string];
  if (end === undefined) return undefined;
  const [until, by] = test.operator.startsWith('<') ? ['>=', '--'] : ['<=', '++'];
  const i = id.name;
  return js`for (let ${i} = ${tight(test.right)}${end}; ${i} ${until} ${tight(from)}; ${i}${by}) {${STEP};${body}}`;
}

/** Gives a function its own copy of a name that it assigns and nothing declares. */
function declarations(body: NodeOf<'BlockStatement'>, { syntax, undeclared }: Context): Edit[] {
  const own = undeclared.filter(
    (id) => ancestorsOf(syntax, id).find(isFunction) === syntax.parentOf(body),
  );
  return own
    .filter((id) => id === own.find(({ name }) => name === id.name))
    .map((id) => ({
      node: body,
      at: id,
      code: block([[`let ${id.name};`], body]),
      words: `declare \`${id.name}\` with \`let\``,
      seen: `\`${id.name}\` is never declared, so every function that uses it shares one variable.`,
    }));
}

/** Stands for a check that is missing: where the statement would throw, the function returns. */
function guards(node: Node, { syntax, throws }: Context): Edit[] {
  if (!throws || !/^(Expression|Return)Statement$/.test(node.type)) return [];
  if (!ancestorsOf(syntax, node).some(isFunction)) return [];
  return ['0', '""', '[]'].map((value) => ({
    node,
    code: js`try { ${node} } catch { return ${value}; }`,
    words: `check first for the case in which this line throws, and return \`${value}\` for it`,
    weak: true,
  }));
}

/** A result that is thrown away is returned, or stored in what it was made from. */
function usesOfResult(node: Node, call: NodeOf<'CallExpression'>): Edit[] {
  const sources = [methodCall(call)?.object, ...call.arguments];
  const stores = sources.flatMap((part) =>
    part?.type === 'Identifier' ? [js`${part} = ${call};`] : [],
  );
  return [js`return ${call};`, ...stores].map((code) => ({ node, code }));
}

export function statementEdits(node: Node, context: Context): Edit[] {
  const { syntax } = context;
  if (syntax.parentOf(node).type === 'LabeledStatement') return [];
  if (node.type === 'BlockStatement')
    return [...declarations(node, context), ...moves(syntax, node)];
  const edit = (code: Code, words: string): Edit => ({ node, code, words });
  const text = () => quoted(syntax, node);
  const edits = guards(node, context);
  if (/^(Expression|If|Break|Continue|Return|For|ForOf|While)Statement$/.test(node.type))
    edits.push(edit([';'], `take out ${text()}`));
  if (node.type === 'ContinueStatement') edits.push({ node, code: ['break;'] });
  if (node.type === 'ExpressionStatement' && node.expression.type === 'CallExpression')
    edits.push(...usesOfResult(node, node.expression));
  if (node.type === 'ForInStatement')
    edits.push(
      edit(
        js`for (${node.left} of ${tight(node.right)}) {${STEP};${node.body}}`,
        'go through the items with `of`, and not their keys with `in`',
      ),
    );
  if (node.type === 'IfStatement' && !node.alternate) {
    const { test, consequent } = node;
    edits.push(edit(js`while (${test}) {${STEP};${consequent}}`, 'make the `if` a `while`'));
    edits.push(edit([consequent], `drop the condition ${quoted(syntax, test)}`));
  }
  if (node.type === 'IfStatement' && node.alternate)
    edits.push(
      edit(js`if (${node.test}) {${node.consequent}} ${node.alternate}`, 'take out the `else`'),
    );
  if (node.type === 'WhileStatement')
    edits.push(
      edit(
        js`do {${STEP};${node.body}} while (${node.test});`,
        'test the condition after each turn, with `do … while`',
      ),
    );
  const backwards = node.type === 'ForStatement' && reversed(node);
  if (backwards) edits.push(edit(backwards, 'run the loop from its other end'));
  return edits;
}
