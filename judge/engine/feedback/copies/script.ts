// Writes the copies of a learner's code that count their own steps.
import { createCaller } from './caller.js';
import { createDriver } from './driver.js';
import { COSTLY_METHODS, createMeter, ITEMS_PER_STEP } from './meter.js';
import { isFunction, isLoop, isOptional, isValue, methodCall } from './roles.js';
import { ancestorsOf, type Node, type Syntax, textOf, withChildren } from './syntax.js';

export type Write = (node: Node) => string;
/** Changes how one of the learner's nodes is written. `text` is how it would be otherwise. */
export type Rewrite = (node: Node, site: number, text: () => string, write: Write) => string;

/** A call of a method, made through `agent.call`. */
export function callThrough(agent: string, node: Node, site: number, write: Write): string {
  const { object, name, args } = methodCall(node) as NonNullable<ReturnType<typeof methodCall>>;
  const written = args.map((arg) =>
    arg.type === 'SequenceExpression' ? `(${write(arg)})` : write(arg),
  );
  return `${agent}.call(${site}, (${write(object)}), "${name}", [${written.join(', ')}])`;
}

/** Whether the node builds an array or a string at a cost of its length. */
function builds(syntax: Syntax, node: Node): boolean {
  if (!isValue(syntax, node)) return false;
  if (node.type === 'NewExpression' || syntax.parentOf(node).type === 'SpreadElement') return true;
  const isPiece = (part: Node) => /^(slice|substr)/.test(methodCall(part)?.name ?? '');
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return false;
  const hasPiece = (part: Node): boolean =>
    isPiece(part) || (part.type === 'BinaryExpression' && [part.left, part.right].some(hasPiece));
  return hasPiece(node.left) && hasPiece(node.right);
}

export const isTableSize = (node: Node) =>
  node.type === 'Literal' && typeof node.value === 'number' && Math.abs(node.value - 65536) <= 2;

const mayBeNothing = (node: Node, child: Node) =>
  /^(Identifier|MemberExpression|CallExpression)$/.test(child.type) &&
  ((node.type === 'MemberExpression' && node.object === child && !isOptional(node)) ||
    (node.type === 'ForOfStatement' && node.right === child) ||
    (node.type === 'VariableDeclarator' && node.init === child && node.id.type !== 'Identifier'));

/** Counts one step of a copy that need not know where its steps go. */
export const STEP = '--__meter.left < 0 && __meter.fail()';

/** Gives the writer of code that counts its steps, and is changed further by `rewrite`. */
export function counting(
  syntax: Syntax,
  { bySite, rewrite }: { bySite: boolean; rewrite?: Rewrite },
): Write {
  function counted(node: Node, site: number): string {
    if (COSTLY_METHODS.test(methodCall(node)?.name ?? ''))
      return callThrough('__meter', node, site, write);
    if (isTableSize(node)) return `(${textOf(syntax, node)} - (__meter.smallTables ? 65280 : 0))`;
    const step = bySite ? `__meter.step(${site})` : STEP;
    const stepped = (child: Node) => {
      const method = methodCall(syntax.parentOf(node));
      if (method?.object === child) return `(__meter.having((${write(child)}), "${method.name}"))`;
      if (mayBeNothing(node, child)) return `(${write(child)} ?? __meter.fail())`;
      if (!(isLoop(node) || isFunction(node)) || child !== node.body) return write(child);
      return child.type.endsWith('Statement')
        ? `{ ${step}; ${write(child)} }`
        : `(${step}, ${write(child)})`;
    };
    const text = withChildren(syntax, node, stepped);
    // A label must stay next to its loop.
    if (bySite && isLoop(node) && syntax.parentOf(node).type !== 'LabeledStatement')
      return `{ __meter.rest(${site}); ${text} __meter.rest(${site}); }`;
    return builds(syntax, node) ? `__meter.made(${site}, (${text}))` : text;
  }
  const written = new Map<Node, string>();
  function write(node: Node): string {
    let text = written.get(node);
    if (text !== undefined) return text;
    const site = syntax.siteOf(node);
    if (site === undefined) text = withChildren(syntax, node, write);
    else text = rewrite?.(node, site, () => counted(node, site), write) ?? counted(node, site);
    written.set(node, text);
    return text;
  }
  return write;
}

/** A script for the sandbox that exports a driver of the copy, and whatever `setUp` adds to `__exports`. */
export function scriptOf(syntax: Syntax, write: Write, setUp = ''): string {
  const parents = syntax.nodes.map(
    (node) =>
      ancestorsOf(syntax, node)
        .map(syntax.siteOf)
        .find((site) => site !== undefined) ?? -1,
  );
  // Some compilers of this kit put calls of `__name` into the functions that travel as text.
  return `const __name = (named) => named;
Error.stackTraceLimit = 0;
const __meter = (${createMeter})(${syntax.nodes.length}, ${ITEMS_PER_STEP});
const __edits = __meter.edits;
const __caller = (${createCaller})(async (__deliver, module, exports, console) => {
${write(syntax.root)}
});
const __exports = (${createDriver})(__meter, __caller, [${parents}]);
${setUp}
__deliver(__exports);`;
}

/** The copy that tells where the steps go. It also charges for comparing long strings. */
export function profiledScript(syntax: Syntax): string {
  const rewrite: Rewrite = (node, site, text, write) => {
    if (node.type !== 'BinaryExpression' || !/^[<>]=?$/.test(node.operator)) return text();
    if (isLoop(syntax.parentOf(node))) return text();
    const sides = `${site}, (${write(node.left)}), (${write(node.right)})`;
    return `(__meter.compared(${sides}) ${node.operator} __meter.right)`;
  };
  return scriptOf(syntax, counting(syntax, { bySite: true, rewrite }));
}
