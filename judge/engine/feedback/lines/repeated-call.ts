import { bindingsOf, isAssigned, isFunction, isLoop } from '../copies/roles.js';
import { ancestorsOf, contains, type Node, type Syntax } from '../copies/syntax.js';

const OFTEN = 50;

function nameOf(syntax: Syntax, fn: Node): string | undefined {
  const named = fn.type === 'FunctionDeclaration' ? fn : syntax.parentOf(fn);
  return 'id' in named && named.id?.type === 'Identifier' ? named.id.name : undefined;
}

/**
 * The call that has a function do the same work over and over: it stands in a loop which changes
 * none of its arguments. Then the busy line within the function is not the one to mend.
 */
export function repeatedCall(syntax: Syntax, busy: Node, work: Float64Array) {
  const bindings = bindingsOf(syntax).map(({ id }): Node => id);
  const isChangedIn = (loop: Node, name: string) =>
    contains(
      syntax,
      loop,
      (node) =>
        node.type === 'Identifier' &&
        node.name === name &&
        (isAssigned(syntax, node) || bindings.includes(node)),
    );
  for (const fn of [busy, ...ancestorsOf(syntax, busy)].filter(isFunction)) {
    const [name, times] = [nameOf(syntax, fn), work[syntax.siteOf(fn) ?? -1]];
    const node = syntax.nodes.find((call) => {
      if (
        call.type !== 'CallExpression' ||
        call.callee.type !== 'Identifier' ||
        call.callee.name !== name
      )
        return false;
      const loop = ancestorsOf(syntax, call).find(isLoop);
      if (!loop || !(work[syntax.siteOf(loop) ?? -1] >= times / 2)) return false;
      return call.arguments.every(
        (arg) => arg.type === 'Identifier' && !isChangedIn(loop, arg.name),
      );
    });
    if (name && node && times >= OFTEN) return { node, name: syntax.spell(name), times };
  }
  return undefined;
}
