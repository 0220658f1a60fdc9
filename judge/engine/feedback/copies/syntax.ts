// A learner's bundle as a tree, to be written out again with changes.
import type { AnyNode } from 'acorn';
import type { Location } from '../../result.js';

export type Node = AnyNode;
export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;

export interface Syntax {
  code: string;
  root: NodeOf<'Program'>;
  /** What the learner wrote, without the bundler's additions. A node's index is its site. */
  nodes: Node[];
  /** Those and all the others. */
  allNodes: Node[];
  siteOf(node: Node): number | undefined;
  parentOf(node: Node): Node;
  childrenOf(node: Node): Node[];
  placeOf(node: Node): Location;
  /** A piece of the bundle on one line, with the names that the bundler changed put back. */
  spell(code: string): string;
}

export const textOf = ({ code }: Syntax, node: Node) => code.slice(node.start, node.end);

const ENDS_IN_SEMICOLON = /^((Expression|Return|Throw)Statement|VariableDeclaration)$/;

export function isLoopHead(syntax: Syntax, node: Node): boolean {
  const parent = syntax.parentOf(node);
  return parent.type.startsWith('For') && 'body' in parent && parent.body !== node;
}

/** A node's text, with each child written by `write`. */
export function withChildren(syntax: Syntax, node: Node, write: (child: Node) => string): string {
  let [text, at] = ['', node.start];
  for (const child of syntax.childrenOf(node)) {
    text += syntax.code.slice(at, child.start) + write(child);
    at = child.end;
  }
  text += syntax.code.slice(at, node.end);
  // Where the learner left a semicolon out, a bracket that begins the next line would run on.
  if (ENDS_IN_SEMICOLON.test(node.type) && !text.endsWith(';') && !isLoopHead(syntax, node))
    return `${text};`;
  // `{ last }` must be spelt out, since its value may no longer be that name.
  const shortened = node.type === 'Property' && node.shorthand && text !== textOf(syntax, node);
  return shortened && syntax.parentOf(node).type === 'ObjectExpression'
    ? `${textOf(syntax, node.key)}: ${text}`
    : text;
}

export function ancestorsOf(syntax: Syntax, node: Node): Node[] {
  const parent = syntax.parentOf(node);
  return parent === syntax.root ? [parent] : [parent, ...ancestorsOf(syntax, parent)];
}

export function contains(syntax: Syntax, node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || syntax.childrenOf(node).some((child) => contains(syntax, child, test));
}

/** "line 7", with its file if that is not the file of `from`. */
export function lineName(syntax: Syntax, node: Node, from: string): string {
  const { file, line } = syntax.placeOf(node);
  return `line ${line}${file === from ? '' : ` of ${file}`}`;
}
