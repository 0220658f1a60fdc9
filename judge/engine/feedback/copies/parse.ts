// Import this file only when it is needed, since setting the parser up would delay every verdict.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { parse } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { locationIn, OWN, type Program } from '../../program.js';
import type { Location } from '../../result.js';
import type { Node, Syntax } from './syntax.js';

/** Throws if the bundle is not JavaScript. */
export function readSyntax({ code, map, sources }: Program): Syntax {
  const root = parse(code, {
    ecmaVersion: 'latest',
    allowAwaitOutsideFunction: true,
    allowReturnOutsideFunction: true,
    locations: true,
  });
  const tracer = new TraceMap(map);
  const parents = new Map<Node, Node>();
  const children = new Map<Node, Node[]>();
  const origins = new Map<Node, { site: number; file: string; line: number; column: number }>();
  const renamed = new Map<string, string>();
  fullAncestor(root, (node, _state, ancestors) => {
    const parent = ancestors.at(-2) as Node | undefined;
    if (!parent || !node.loc) return;
    parents.set(node, parent);
    if (!children.get(parent)?.push(node)) children.set(parent, [node]);
    const { source, line, column, name } = originalPositionFor(tracer, node.loc.start);
    if (source === null || !sources.has(source.replace(`${OWN}:`, ''))) return;
    origins.set(node, { site: origins.size, file: source, line, column: column + 1 });
    if (node.type === 'Identifier' && name && node.name.startsWith(name))
      renamed.set(node.name, name);
  });
  for (const siblings of children.values()) siblings.sort((a, b) => a.start - b.start);
  const parentOf = (node: Node) => parents.get(node) ?? root;
  const placeOf = (node: Node): Location => {
    const { file = '', line = 0, column = 0 } = origins.get(node) ?? {};
    const place = locationIn(sources, file, line, column);
    if (!place) throw new Error('The source map leads nowhere.');
    return place;
  };
  return {
    code,
    root,
    nodes: [...origins.keys()],
    allNodes: [...parents.keys()],
    siteOf: (node) => origins.get(node)?.site,
    parentOf,
    childrenOf: (node) => children.get(node) ?? [],
    placeOf,
    spell: (text) =>
      text
        .replace(/\/\* @__PURE__ \*\/ /g, '')
        .replace(/\bvoid 0\b/g, 'undefined')
        .replace(/\s*\n\s*/g, ' ')
        .replace(/[\w$]+/g, (word) => renamed.get(word) ?? word),
  };
}
