// What part a node plays in the code round it.
import { ancestorsOf, type Node, type NodeOf, type Syntax } from './syntax.js';

export type Loop = NodeOf<
  'ForStatement' | 'ForOfStatement' | 'ForInStatement' | 'WhileStatement' | 'DoWhileStatement'
>;
type FunctionNode = NodeOf<
  'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'
>;

export const isLoop = (node: Node): node is Loop => /^(For|While|DoWhile)/.test(node.type);
export const isFunction = (node: Node): node is FunctionNode => node.type.includes('Function');

/** The parts of `object.name(…)`, where nothing in it is optional. */
export function methodCall(node: Node) {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node.callee;
  if (computed || property.type !== 'Identifier' || object.type === 'Super') return undefined;
  return isOptional(node) ? undefined : { object, name: property.name, args: node.arguments };
}

/** Cutting into `a?.b.c` would stop its `?.` from skipping the rest. */
export function isOptional(node: Node): boolean {
  if (node.type === 'MemberExpression') return node.optional || isOptional(node.object);
  return node.type === 'CallExpression' && (node.optional || isOptional(node.callee));
}

/** Whether any other expression could stand where this one does. */
export function isValue(syntax: Syntax, node: Node): boolean {
  const expression = /Expression$|^Identifier$|Literal$/.test(node.type);
  if (!expression || /Function|Class/.test(node.type) || isOptional(node)) return false;
  const parent = syntax.parentOf(node);
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForOfStatement':
    case 'ForInStatement':
      return parent.right === node;
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee !== node;
    case 'UnaryExpression':
      return parent.operator !== 'delete' && parent.operator !== 'typeof';
    case 'VariableDeclarator':
      return parent.init === node;
    case 'ArrowFunctionExpression':
      return parent.body === node;
    case 'Property':
      return parent.value === node && syntax.parentOf(parent).type === 'ObjectExpression';
    case 'ExpressionStatement':
      return parent.directive === undefined;
    default:
      return /^(Binary|Logical|Conditional|Sequence|Array|Member|Await)Expression$|^(Return|If|While|DoWhile|For|Switch)Statement$|^(SpreadElement|TemplateLiteral)$/.test(
        parent.type,
      );
  }
}

/** Whether only the truth of the value matters. */
export function isCondition(syntax: Syntax, node: Node): boolean {
  const parent = syntax.parentOf(node);
  if (parent.type === 'UnaryExpression') return parent.operator === '!';
  if (parent.type === 'LogicalExpression') return isCondition(syntax, parent);
  return parent.type !== 'SwitchCase' && 'test' in parent && parent.test === node;
}

export interface Binding {
  id: NodeOf<'Identifier'>;
  scope: Node;
}

function scopeOf(syntax: Syntax, id: Node): Node | undefined {
  let [part, holder] = [id, syntax.parentOf(id)];
  while (/Pattern$|^(Property|RestElement)$/.test(holder.type)) {
    if (holder.type === 'AssignmentPattern' && holder.right === part) return undefined;
    [part, holder] = [holder, syntax.parentOf(holder)];
  }
  if (isFunction(holder)) return holder.params.some((param) => param === part) ? holder : undefined;
  if (holder.type === 'CatchClause') return holder;
  if (holder.type !== 'VariableDeclarator' || holder.id !== part) return undefined;
  const [declaration, ...above] = ancestorsOf(syntax, holder);
  const hoisted = declaration.type === 'VariableDeclaration' && declaration.kind === 'var';
  if (hoisted) return above.find(isFunction) ?? syntax.root;
  return above[0].type === 'SwitchCase' ? above[1] : above[0];
}

/** The learner's variables and parameters. */
export function bindingsOf(syntax: Syntax, among = syntax.nodes): Binding[] {
  return among.flatMap((id) => {
    const scope = id.type === 'Identifier' && scopeOf(syntax, id);
    return scope ? [{ id, scope }] : [];
  });
}

export const isInScope = ({ scope }: Binding, node: Node) =>
  scope.start <= node.start && node.end <= scope.end;

/** Whether the node is what an assignment, a `++` or the head of a `for … of` writes to. */
export function isAssigned(syntax: Syntax, node: Node): boolean {
  const parent = syntax.parentOf(node);
  if (parent.type === 'UpdateExpression') return true;
  if (parent.type === 'AssignmentPattern')
    return parent.left === node && isAssigned(syntax, parent);
  if (/Pattern$|^RestElement$/.test(parent.type)) return isAssigned(syntax, parent);
  return (
    /^(AssignmentExpression|For(In|Of))/.test(parent.type) &&
    'left' in parent &&
    parent.left === node
  );
}

/** The names that the learner assigns to where no declaration of them is in scope. */
export function undeclaredIn(syntax: Syntax): NodeOf<'Identifier'>[] {
  const assigned = syntax.nodes.filter(
    (node): node is NodeOf<'Identifier'> => node.type === 'Identifier' && isAssigned(syntax, node),
  );
  const bindings = bindingsOf(syntax, syntax.allNodes);
  const given = new Set(['module', 'exports', 'require', 'console', 'process', 'arguments']);
  for (const node of syntax.allNodes)
    if (/Function|Class/.test(node.type) && 'id' in node && node.id?.type === 'Identifier')
      given.add(node.id.name);
  return assigned.filter(
    (id) => !given.has(id.name) && !bindings.some((b) => b.id.name === id.name && isInScope(b, id)),
  );
}
