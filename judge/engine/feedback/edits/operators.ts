// Edits of operators, numbers and names.
import { isCondition, isInScope } from '../copies/roles.js';
import { type Node, type NodeOf, textOf } from '../copies/syntax.js';
import { type Code, type Context, type Edit, js, othersLike, tight } from './edit.js';

const OPERATORS = ['< <= > >= !== ===', '+ -', '* / %', '<< >> >>>', '& | ^', '&& || ??'];
const ASSIGNMENTS = ['= += -=', '= |=', '+= *=', '<<= >>= >>>='];
/** Sizes of tables and limits of counts, which are easily taken for one another. */
const SIZES = ['26 127 128 255 256 65535 65536', '7 8 16 32'];

const threeWay = (a: Code, b: Code) => js`${a} < ${b} ? -1 : ${a} > ${b} ? 1 : 0`;

function binary(node: NodeOf<'BinaryExpression' | 'LogicalExpression'>, context: Context): Code[] {
  if (node.left.type === 'PrivateIdentifier') return [];
  const operator = node.operator.replace(/^[=!]=$/, '$&=');
  const compares = /^([<>]=?|[=!]==)$/.test(operator);
  const side = (part: Node) =>
    compares && part.type === 'BinaryExpression' && /^[-+*/%]$/.test(part.operator)
      ? [part]
      : tight(part);
  const [a, b] = [side(node.left), side(node.right)];
  const ordering = context.kindOf(node.left) === 'string' && operator === '-';
  const returned = /^(Return|Arrow)/.test(context.syntax.parentOf(node).type);
  return [
    ...othersLike(operator, OPERATORS).map((other) => js`${a} ${other} ${b}`),
    ...(compares ? [] : [[node.left], [node.right]]),
    ...(/^(-|\/|%|<<)$/.test(operator) || context.kindOf(node) === 'string'
      ? [js`${b} ${operator} ${a}`]
      : []),
    ...(operator === '%' ? [js`(${node.left} + ${b}) % ${b}`] : []),
    ...(operator === '/' ? [js`Math.floor(${node})`, js`Math.ceil(${node})`] : []),
    ...(ordering || (compares && returned) ? [threeWay(a, b)] : []),
  ];
}

function number(value: number): Code[] {
  const near = [value + 1, value - 1, 0, 1, ...(value <= 1 ? [-1] : [])];
  const all = new Set([...near.map(String), ...othersLike(String(value), SIZES)]);
  return [...all].filter((other) => other !== String(value)).map((other) => [other]);
}

function ownEdits(node: Node, context: Context): Code[] {
  switch (node.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
      return binary(node, context);
    case 'AssignmentExpression': {
      const { left, operator, right } = node;
      if (left.type.endsWith('Pattern')) return [];
      return [
        ...othersLike(operator, ASSIGNMENTS).map((other) => js`${left} ${other} ${right}`),
        ...(operator === '+=' && context.kindOf(node) === 'string'
          ? [js`${left} = ${tight(right)} + ${left}`]
          : []),
      ];
    }
    case 'UpdateExpression': {
      const { argument, operator, prefix } = node;
      const other = operator === '++' ? '--' : '++';
      return [
        prefix ? js`${other}${argument}` : js`${argument}${other}`,
        prefix ? js`${argument}${operator}` : js`${operator}${argument}`,
        js`${argument} ${operator[0]}= 2`,
        [argument],
      ];
    }
    case 'UnaryExpression':
      if (node.operator === '!')
        return [[node.argument], js`${tight(node.argument)} === undefined`];
      return node.operator === '-' ? [[node.argument], ['0']] : [];
    case 'ConditionalExpression':
      return [[node.consequent], [node.alternate]];
    case 'Literal':
      if (typeof node.value === 'boolean') return [[String(!node.value)]];
      if (typeof node.value === 'string') return node.value ? [['""']] : [];
      if (typeof node.value !== 'number') return [];
      // The minus has edits of its own, which say `0` and `1` where these would say `-0` and `--1`.
      return number(node.value).filter(
        ([other]) => context.syntax.parentOf(node).type !== 'UnaryExpression' || Number(other) > 0,
      );
    default:
      return [];
  }
}

/** The variables that could stand here: declared by now, and holding the same kind of value. */
function variablesFor(node: Node, { bindings, kindOf }: Context): string[] {
  const fitting = bindings.filter(
    (binding) =>
      isInScope(binding, node) &&
      binding.id.end < node.start &&
      kindOf(binding.id) === kindOf(node),
  );
  return [...new Set(fitting.map(({ id }) => id.name))].slice(-10);
}

export function operatorEdits(node: Node, context: Context): Edit[] {
  const { syntax, kindOf } = context;
  const parent = syntax.parentOf(node);
  const strong = ownEdits(node, context);
  const weak: Code[] = [];
  if (isCondition(syntax, node)) {
    strong.push(js`!${tight(node)}`);
    if (kindOf(node) !== 'boolean') strong.push(js`${tight(node)} !== undefined`);
  }
  const unused = parent.type === 'ExpressionStatement' || parent.type === 'ForStatement';
  if (/^(Identifier|Literal|MemberExpression)$/.test(node.type)) {
    const others = variablesFor(node, context).filter((name) => name !== textOf(syntax, node));
    (node.type === 'Identifier' ? strong : weak).push(...others.map((name) => [name]));
  }
  if (kindOf(node) === 'number' && node.type !== 'Literal' && !unused)
    weak.push(js`${tight(node)} + 1`, js`${tight(node)} - 1`);
  if (node.type === 'MemberExpression' && node.computed && kindOf(node.property) === 'number') {
    const [list, index] = [tight(node.object), tight(node.property)];
    strong.push(js`${list}[(${index} + ${list}.length) % ${list}.length]`);
    strong.push([node.property]);
    for (const step of ['+ 1', `- 1`])
      weak.push(js`${list}[(${index} ${step} + ${list}.length) % ${list}.length]`);
  }
  return [
    ...strong.map((code) => ({ node, code })),
    ...weak.map((code) => ({ node, code, weak: true })),
  ];
}
