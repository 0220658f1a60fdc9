import type { Kind } from '../copies/observer.js';
import type { Binding } from '../copies/roles.js';
import type { Node, NodeOf, Syntax } from '../copies/syntax.js';

/** New code, as text with pieces of the old in it. */
export type Code = (string | Node)[];

/** One small change to the learner's code. */
export interface Edit {
  /** What is replaced: an expression, a statement or a block. */
  node: Node;
  code: Code;
  /** The part to point at, where that is not the whole node. */
  at?: Node;
  /** The change in words, where showing the old and the new code would not be clear. */
  words?: string;
  /** What is wrong with the old code, where that gives nothing away. */
  seen?: string;
  /** It can as well make up for a fault on another line, as adding 1 to a value can. */
  weak?: boolean;
}

/** What the makers of edits know of the code. */
export interface Context {
  syntax: Syntax;
  bindings: Binding[];
  /** Whether the failing call throws. */
  throws: boolean;
  undeclared: NodeOf<'Identifier'>[];
  /** What the node gave when it ran. Undefined if it never did. */
  kindOf(node: Node): Kind | undefined;
}

const isCompound = (node: Node) =>
  /^(Binary|Logical|Conditional|Assignment|Sequence|ArrowFunction|Unary|Await|Yield)Expression$/.test(
    node.type,
  );

/** The node, safe to put beside any operator. */
export const tight = (node: Node): Code => (isCompound(node) ? ['(', node, ')'] : [node]);

/** Writes code round nodes. A node is put in as it is, so pass it through `tight` beside an operator. */
export function js(texts: TemplateStringsArray, ...parts: (string | Node | Code)[]): Code {
  return texts.flatMap((text, i) => [text, ...[parts[i] ?? []].flat()]);
}

export const listed = (nodes: Node[]): Code =>
  nodes.flatMap((node, i) => (i ? [', ', node] : [node]));

export const written = (code: Code, write: (node: Node) => string) =>
  code.map((part) => (typeof part === 'string' ? part : write(part))).join('');

/** Looks `key` up in rows such as "min max", and gives the others of its rows. */
export const othersLike = (key: string, rows: string[]) =>
  rows.flatMap((row) => {
    const words = row.split(' ');
    return words.includes(key) ? words.filter((word) => word !== key) : [];
  });
