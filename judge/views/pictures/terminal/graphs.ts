import type { Cycles, Forest, TreeNode } from '../../../engine/authoring/figure.js';
import { intoLines } from '../cells.js';
import { ink, inkCell, widest } from './ink.js';

function treeLines({ label, note, children = [] }: TreeNode): string[] {
  const branches = children.flatMap((child, i) => {
    const isLast = i === children.length - 1;
    const edge = child.edge ?? '─';
    const stem = `${ink(isLast ? '╰' : '├', 'faint')}${ink(edge, 'primary')}${ink('─', 'faint')} `;
    const under = ink(isLast ? ' ' : '│', 'faint') + ' '.repeat(widest([stem]) - 1);
    return treeLines(child).map((line, j) => (j === 0 ? stem : under) + line);
  });
  return [inkCell(label) + (note ? `  ${ink(note, 'faint')}` : ''), ...branches];
}

export function forestLines({ roots }: Forest): string[] {
  return roots.flatMap(treeLines).map((line) => ` ${line}`);
}

/** A ring is a line of items, with a way back from its end drawn underneath. */
export function cyclesLines({ cycles }: Cycles, room: number): string[] {
  const rings = cycles.map((cycle) => {
    const items = cycle.map((cell, i) => inkCell(cell) + (i < cycle.length - 1 ? ' → ' : ' '));
    const lines = intoLines(items, (item) => widest([item]), room - 6).map((line) => line.join(''));
    const width = widest(lines);
    const drawn = lines.map((line, i) => {
      const spare = width - widest([line]);
      const end = i === lines.length - 1 ? ink(`${'─'.repeat(spare)}╮`, 'faint') : '';
      return ` ${ink(i === 0 ? '╭►' : '│ ', 'faint')} ${line}${end}`;
    });
    return [...drawn, ` ${ink(`╰${'─'.repeat(width + 2)}╯`, 'faint')}`];
  });
  return rings.flat();
}
