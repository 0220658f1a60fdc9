// One copy of the code that holds every edit behind a switch, so that it is compiled only once.
import type { Kind } from '../copies/observer.js';
import { bindingsOf, isInScope, isValue, methodCall, undeclaredIn } from '../copies/roles.js';
import { counting, type Rewrite, scriptOf } from '../copies/script.js';
import { ancestorsOf, contains, type Node, type Syntax, textOf } from '../copies/syntax.js';
import { callEdits } from './calls.js';
import { type Code, type Context, type Edit, written } from './edit.js';
import { insertions } from './insertions.js';
import { operatorEdits } from './operators.js';
import { statementEdits } from './statements.js';

/** An edit is in force while its site is switched to its number. */
export type Candidate = Edit & { switch: [site: number, edit: number] };

/** Of all the edits together, since compiling them takes time that no step counts. */
const MOST_TEXT = 400_000;

function contextOf(syntax: Syntax, kinds: Record<number, Kind>, throws: boolean): Context {
  const bindings = bindingsOf(syntax);
  const kindAt = (site: number) => (kinds[site] === 'nothing' ? undefined : kinds[site]);
  const known = new Map(syntax.nodes.map((node, site) => [node, kindAt(site)]));
  // A variable holds what it was given, or what it was seen to hold where it was read.
  for (const binding of bindings) {
    const { id } = binding;
    const parent = syntax.parentOf(id);
    const isUse = (node: Node) =>
      node.type === 'Identifier' && node.name === id.name && isInScope(binding, node);
    const given = parent.type === 'VariableDeclarator' && parent.init && known.get(parent.init);
    const kind =
      given || known.get(syntax.nodes.find((node) => isUse(node) && known.get(node)) ?? id);
    if (kind) known.set(id, kind);
  }
  return {
    syntax,
    bindings,
    throws,
    undeclared: undeclaredIn(syntax),
    kindOf: (node) => known.get(node),
  };
}

/** The edits of the code that ran, the likelier first. `kinds` is what the observer saw. */
export function candidatesFor(
  syntax: Syntax,
  kinds: Record<number, Kind>,
  throws: boolean,
): Candidate[] {
  const context = contextOf(syntax, kinds, throws);
  const ran = (node: Node) =>
    contains(syntax, node, (part) => (syntax.siteOf(part) ?? -1) in kinds);
  const edits = syntax.nodes.flatMap((node) => {
    const isStatement = node.type.endsWith('Statement');
    const bare = /^(Break|Continue|Identifier)/.test(node.type);
    if (!(isStatement || isValue(syntax, node)) || !ran(bare ? syntax.parentOf(node) : node))
      return [];
    const own = isStatement
      ? statementEdits(node, context)
      : [...operatorEdits(node, context), ...callEdits(node, context)];
    return node.type === 'BlockStatement' ? [...own, ...insertions(node, context)] : own;
  });
  const numbers = new Map<Node, number>();
  const all = edits.map((edit): Candidate => {
    numbers.set(edit.node, (numbers.get(edit.node) ?? 0) + 1);
    return { ...edit, switch: [syntax.siteOf(edit.node) ?? 0, numbers.get(edit.node) as number] };
  });
  let room = MOST_TEXT;
  const lengthOf = (part: Code[number]) =>
    typeof part === 'string' ? part.length : part.end - part.start;
  return all
    .sort((a, b) => Number(a.weak ?? false) - Number(b.weak ?? false))
    .filter(({ code }) => {
      const length = code.reduce((sum, part) => sum + lengthOf(part), 30);
      if (length > room) return false;
      room -= length;
      return true;
    });
}

/**
 * A site's switch is 0 if no edit is in force within it, and then its code runs as it is, with no
 * more switches to look at. It is -1 if the edit is further in.
 */
export function editableScript(syntax: Syntax, candidates: Candidate[]): string {
  const plain = counting(syntax, { bySite: false });
  const byNode = new Map<Node, Candidate[]>();
  for (const edit of candidates)
    if (!byNode.get(edit.node)?.push(edit)) byNode.set(edit.node, [edit]);
  const rewrite: Rewrite = (node, site, text) => {
    const edits = byNode.get(node);
    if (!edits) return text();
    const choices = [
      { when: '=== 0', code: plain(node) },
      { when: '< 0', code: text() },
      ...edits.map(({ code, switch: [, number] }) => ({
        when: `=== ${number}`,
        code: written(code, plain),
      })),
    ];
    if (node.type.endsWith('Statement'))
      return `{ ${choices.map(({ when, code }) => `if (__edits[${site}] ${when}) { ${code} }`).join(' else ')} }`;
    return `(${choices.map(({ when, code }) => `__edits[${site}] ${when} ? (${code}) : `).join('')} 0)`;
  };
  return scriptOf(syntax, counting(syntax, { bySite: false, rewrite }));
}

/** The edit as an instruction, such as "change `i < n` to `i <= n`". */
export function wordsFor(syntax: Syntax, { node, code, words }: Edit): string {
  if (words) return words;
  const around = [node, ...ancestorsOf(syntax, node)];
  const outside = around.findIndex(
    (part) => !/Expression$|^(Identifier|Spread|VariableDeclarator)|Literal$/.test(part.type),
  );
  const isCallee = (part: Node) =>
    part.type === 'MemberExpression' && methodCall(syntax.parentOf(part))?.object === part.object;
  const shown =
    around.slice(0, outside).findLast((part) => part.end - part.start <= 50 && !isCallee(part)) ??
    node;
  const edited = written(code, (part) => textOf(syntax, part));
  const parent = syntax.parentOf(node);
  const besideOperator =
    parent.type === 'MemberExpression'
      ? parent.object === node
      : /^(Binary|Logical|Unary)/.test(parent.type);
  const bracketed = syntax.code[node.start - 1] === '(' && syntax.code[node.end] === ')';
  const loose = besideOperator && !bracketed && / /.test(edited.replace(/\(.*\)|\[.*\]/g, ''));
  const after =
    syntax.code.slice(shown.start, node.start) +
    (loose ? `(${edited})` : edited) +
    syntax.code.slice(node.end, shown.end);
  return `change \`${syntax.spell(textOf(syntax, shown))}\` to \`${syntax.spell(after)}\``;
}
