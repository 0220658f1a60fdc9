// Edits of calls, and of how arrays and strings are made and read.
import { isInScope, methodCall } from '../copies/roles.js';
import { type Node, type NodeOf, textOf } from '../copies/syntax.js';
import { type Code, type Context, type Edit, js, listed, othersLike, tight } from './edit.js';

const METHODS = [
  ...['push unshift', 'pop shift', 'indexOf lastIndexOf', 'findIndex findLastIndex'],
  ...['min max', 'floor ceil round', 'some every', 'slice substr', 'slice splice'],
  ...['charCodeAt codePointAt', 'padStart padEnd', 'keys values', 'replace replaceAll'],
];
const TYPED_ARRAY = /^(Ui|I)nt(8|16|32)(Clamped)?Array$/;

function typedArrays(name: string, rest: (type: string) => Code): Code[] {
  if (!TYPED_ARRAY.test(name)) return [];
  return ['Int32Array', 'Float64Array', 'Uint8Array'].filter((type) => type !== name).map(rest);
}

function methodEdits(node: Node, { syntax, kindOf }: Context): Code[] {
  const call = methodCall(node);
  if (!call) return [];
  const { name, args } = call;
  const [object, given] = [tight(call.object), listed(args)];
  const codes = [
    ...othersLike(name, METHODS).map((other) => js`${object}.${other}(${given})`),
    ...typedArrays(textOf(syntax, call.object), (type) => js`${type}.${name}(${given})`),
    object,
  ];
  if (/^(sort|reverse)$/.test(name)) codes.push(js`${object}.slice().${name}(${given})`);
  if (name === 'join' && args.length === 0) codes.push(js`${object}.join("")`);
  const [first] = args;
  if (!first || first.type === 'SpreadElement') return codes;
  if (name === 'fill' && /^(Array|Object|New)Expression$/.test(first.type))
    codes.push(js`${object}.fill(0).map(() => (${first}))`);
  if (name === 'localeCompare')
    codes.push(js`${object} < ${tight(first)} ? -1 : ${object} > ${tight(first)} ? 1 : 0`);
  if (name === 'from' && kindOf(first) === 'string')
    codes.push(js`${tight(first)}.split("")${args[1] ? js`.map(${args[1]})` : ''}`);
  return codes;
}

/** To replace a comparator is weak, since the fault is then somewhere inside it. */
function sortEdits(node: Node): Edit[] {
  const call = methodCall(node);
  if (call?.name !== 'sort' && call?.name !== 'toSorted') return [];
  return ['a - b', 'a[0] - b[0]', '(a < b ? -1 : a > b ? 1 : 0)'].map((order) => ({
    node,
    code: js`${tight(call.object)}.${call.name}((a, b) => ${order})`,
    weak: call.args.length > 0,
  }));
}

function argumentEdits(node: NodeOf<'CallExpression'>, { bindings, syntax }: Context): Code[] {
  const args = node.arguments;
  if (node.callee.type === 'Super' || args.some(({ type }) => /Spread|Sequence/.test(type)))
    return [];
  const calling = (given: Code) => js`${tight(node.callee)}(${given})`;
  const swaps = args.slice(1).map((arg, i) => args.with(i, arg).with(i + 1, args[i]));
  // An argument that was not passed on is likely to be one of the caller's own.
  const parameters = bindings.filter(
    (binding) =>
      node.callee.type === 'Identifier' &&
      isInScope(binding, node) &&
      binding.scope.type.includes('Function') &&
      syntax.parentOf(binding.id).type !== 'VariableDeclarator',
  );
  return [
    ...swaps.map((swapped) => calling(listed(swapped))),
    ...(args.length > 1 || args[0]?.type.includes('Function')
      ? [calling(listed(args.slice(0, -1)))]
      : []),
    ...args.filter(({ type }) => !type.includes('Function')).map((arg) => [arg]),
    ...parameters.map(({ id }) => calling([...listed(args), args.length > 0 ? ', ' : '', id.name])),
  ];
}

export function callEdits(node: Node, context: Context): Edit[] {
  const { syntax, kindOf } = context;
  const parent = syntax.parentOf(node);
  const strong = methodEdits(node, context);
  const weak: Code[] = [];
  if (node.type === 'CallExpression') strong.push(...argumentEdits(node, context));
  if (node.type === 'NewExpression') {
    const name = textOf(syntax, node.callee);
    strong.push(...typedArrays(name, (type) => js`new ${type}(${listed(node.arguments)})`));
  }
  if (/^(new )?Array\(/.test(textOf(syntax, node)) && !methodCall(node))
    strong.push(js`${node}.fill(0)`, js`${node}.fill("")`);
  const iterated = parent.type === 'SpreadElement' || parent.type === 'ForOfStatement';
  if (iterated && kindOf(node) === 'string') strong.push(js`${tight(node)}.split("")`);
  const looksUp =
    (node.type === 'MemberExpression' && node.computed) ||
    /^(get|at|codePointAt)$/.test(methodCall(node)?.name ?? '');
  if (looksUp) weak.push(js`${node} ?? 0`, js`${node} ?? -1`, js`${node} ?? ""`, js`${node} ?? []`);
  if (kindOf(node) === 'list' && parent.type !== 'ExpressionStatement') {
    const changes = ['.slice()', '.toReversed()', '.toSorted()', '.slice(1)', '.slice(0, -1)'];
    weak.push(...[...changes, '.join("")'].map((change) => js`${tight(node)}${change}`));
  }
  if (kindOf(node) === 'string' && parent.type === 'ReturnStatement')
    weak.push(js`${tight(node)}.slice(1)`, js`${tight(node)}.slice(0, -1)`);
  return [
    ...sortEdits(node),
    ...strong.map((code) => ({ node, code })),
    ...weak.map((code) => ({ node, code, weak: true })),
  ];
}
