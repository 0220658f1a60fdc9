import type { Cell, Cycles, Forest, TreeNode } from '../../../engine/authoring/figure.js';
import { marked } from '../cells.js';
import { arrowhead, type Markup, svg, tag } from './markup.js';

const RADIUS = 19;
const LEVEL = 64;
const SYMBOL_WIDTH = 10;

function halfWidth(cell: Cell): number {
  return Math.max(RADIUS, (String(marked(cell).text).length * SYMBOL_WIDTH) / 2 + 6);
}

function nodeMarkup(cell: Cell, x: number, y: number): Markup {
  const { text, mark, key } = marked(cell);
  const half = halfWidth(cell);
  return tag(
    'g',
    { class: `node ${mark ?? ''}`, 'data-key': key },
    tag('rect', { x: x - half, y: y - RADIUS, width: 2 * half, height: 2 * RADIUS, rx: RADIUS }),
    tag('text', { x, y }, text),
  );
}

/** Leaves stand side by side, and a parent above the middle of its children. */
function treeMarkup(root: TreeNode): Markup {
  const edges: Markup[] = [];
  const nodes: Markup[] = [];
  let [width, height] = [0, 0];
  const place = ({ label, note, children = [] }: TreeNode, y: number): number => {
    const below = children.map((child) => place(child, y + LEVEL));
    let x = (below[0] + below[below.length - 1]) / 2;
    if (children.length === 0) {
      const half = Math.max(halfWidth(label), (note?.length ?? 0) * 4.5) + 4;
      x = width + half;
      width += 2 * half;
    }
    children.forEach(({ edge }, i) => {
      const side = below[i] < x ? -9 : 9;
      edges.push(
        tag('path', { class: 'edge', d: `M${x} ${y}L${below[i]} ${y + LEVEL}` }),
        tag('text', { class: 'small', x: (x + below[i]) / 2 + side, y: y + LEVEL / 2 - 7 }, edge),
      );
    });
    nodes.push(nodeMarkup(label, x, y));
    if (note) nodes.push(tag('text', { class: 'small', x, y: y + RADIUS + 13 }, note));
    height = Math.max(height, y + RADIUS + 24);
    return x;
  };
  place(root, RADIUS + 3);
  return svg(width, height, `A tree under ${marked(root.label).text}`, edges, nodes);
}

export function forestMarkup({ roots }: Forest): Markup {
  return tag('div', { class: 'forest' }, roots.map(treeMarkup));
}

function ringMarkup(cycle: Cell[]): Markup {
  const half = Math.max(...cycle.map(halfWidth));
  const radius = Math.max(cycle.length === 1 ? 24 : 40, (cycle.length * (half + 20)) / Math.PI);
  const centre = radius + half + 4;
  const at = (angle: number) => [
    centre + radius * Math.sin(angle),
    centre - radius * Math.cos(angle),
  ];
  const turn = (2 * Math.PI) / cycle.length;
  // The angle that a node hides, so that an arrow stops at its rim.
  const rim = 2 * Math.asin(Math.min(1, (half + 2) / (2 * radius)));
  const heads = cycle.map((_, i) => {
    const [x, y] = at(i * turn - rim);
    return arrowhead(x, y, ((i * turn - rim - 5 / radius) * 180) / Math.PI, 11);
  });
  const nodes = cycle.map((cell, i) => {
    const [x, y] = at(i * turn);
    return nodeMarkup(cell, x, y);
  });
  const ring = tag('circle', { cx: centre, cy: centre, r: radius });
  const label = `A cycle: ${cycle.map((cell) => marked(cell).text).join(', ')}`;
  return svg(2 * centre, 2 * centre, label, tag('g', { class: 'arrow' }, ring, heads), nodes);
}

export function cyclesMarkup({ cycles }: Cycles): Markup {
  return tag('div', { class: 'cycles' }, cycles.map(ringMarkup));
}
