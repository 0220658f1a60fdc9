// The copy that reports what is odd in a run.
import type { Caller, Task } from './caller.js';
import type { Meter } from './meter.js';
import { createObserver, OBSERVED_METHODS, type Observer, type Use } from './observer.js';
import {
  bindingsOf,
  isAssigned,
  isCondition,
  isInScope,
  isOptional,
  isValue,
  methodCall,
} from './roles.js';
import { callThrough, counting, type Rewrite, scriptOf } from './script.js';
import { isLoopHead, type Node, type Syntax } from './syntax.js';

export type Observing = ReturnType<typeof createObserving>;

/** Runs in the sandbox, where it arrives as text, so it may use nothing outside itself. */
function createObserving(meter: Meter, caller: Caller, observer: Observer) {
  const variables = new Map<number, () => unknown>();
  let loading = false;

  async function start() {
    variables.clear();
    loading = true;
    return caller.start().finally(() => (loading = false));
  }

  async function oddities(task: Task) {
    meter.begin(task);
    let threw = false;
    try {
      const exports = await start();
      observer.report(false);
      await caller.perform(exports, task);
    } catch {
      threw = meter.left >= 0;
    }
    return observer.report(threw);
  }

  /** Makes a call twice. Gives the lasting variables that it changed, and if the answers differ. */
  async function repeat(task: Task) {
    meter.begin(task);
    const exports = await start();
    const print = (value: unknown) => caller.fingerprint(value, 200_000);
    const snapshot = () => [...variables.values()].map((read) => print(read()));
    const answer = async () =>
      variables.size > 0 && caller.perform(exports, task).then(print, () => meter.left < 0);
    const [before, first, after] = [snapshot(), await answer(), snapshot()];
    const changed = [...variables.keys()].filter((_, i) => before[i] !== after[i]);
    return {
      lasting: variables.size,
      changed,
      differs: changed.length > 0 && first !== (await answer()),
    };
  }

  return {
    /** What is declared while the file loads outlives every call. */
    declared: (site: number, read: () => unknown) => loading && variables.set(site, read),
    async observe(tasks: Task[]) {
      const all = [];
      for (const task of tasks) all.push(await oddities(task));
      return { oddities: all, kinds: observer.kinds };
    },
    repeat,
  };
}

function useOf(syntax: Syntax, node: Node): Use {
  const parent = syntax.parentOf(node);
  const operator = 'operator' in parent ? parent.operator : '';
  if (isCondition(syntax, node) || /^([=!]==?|(\?\?|\|\|)=?|&&|typeof)$/.test(operator))
    return 'tested';
  // `undefined | 0` is how some make a 0 of what is not there.
  if (/^(\||~|>>>)$/.test(operator)) return 'tested';
  if (/^(Binary|Update|Unary)Expression$|^TemplateLiteral$/.test(parent.type)) return 'computed';
  if (parent.type === 'AssignmentExpression' && operator !== '=') return 'computed';
  if (parent.type === 'MemberExpression') return parent.optional ? 'tested' : 'computed';
  if (/^(New|Array|Call)Expression$/.test(node.type)) return 'made';
  return methodCall(parent)?.name.match(/^(push|unshift|fromCharCode)$/) ? 'computed' : 'kept';
}

export function observedScript(syntax: Syntax): string {
  const bindings = bindingsOf(syntax);
  const rewrite: Rewrite = (node, site, text, write) => {
    if (node.type === 'VariableDeclaration') {
      if (isLoopHead(syntax, node) || !('body' in syntax.parentOf(node))) return text();
      const own = bindings.filter(
        (binding) =>
          node.start <= binding.id.start && binding.id.end <= node.end && isInScope(binding, node),
      );
      const told = own.map(
        ({ id }) => `__exports.declared(${syntax.siteOf(id)}, () => ${id.name});`,
      );
      return text() + told.join('');
    }
    let seen: string | undefined;
    if (node.type === 'MemberExpression' && node.computed && node.object.type !== 'Super') {
      const parts = `${site}, (${write(node.object)}), (${write(node.property)})`;
      if (isAssigned(syntax, node)) return `__observer.slot(${parts}).value`;
      if (isValue(syntax, node) && !isOptional(node)) seen = `__observer.read(${parts})`;
    }
    if (OBSERVED_METHODS.test(methodCall(node)?.name ?? ''))
      seen = callThrough('__observer', node, site, write);
    seen ??= text();
    return isValue(syntax, node) ? `(__observer.saw(${site}, (${seen})))` : seen;
  };
  const uses = JSON.stringify(syntax.nodes.map((node) => useOf(syntax, node)));
  return scriptOf(
    syntax,
    counting(syntax, { bySite: false, rewrite }),
    `const __observer = (${createObserver})(__meter, ${uses});
Object.assign(__exports, (${createObserving})(__meter, __caller, __observer));`,
  );
}
