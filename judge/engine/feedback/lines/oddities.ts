// Where did it first go wrong? What the observer saw, in words.
import { count } from '../../values/literal.js';
import type { Oddity } from '../copies/observer.js';
import { methodCall } from '../copies/roles.js';
import { contains, type Node, type Syntax, textOf } from '../copies/syntax.js';

export interface Observation {
  /** Where it was seen, and what. `words` completes "Line 7 …". */
  node: Node;
  words: string;
  /** Where the fault then lies, if what was seen is enough to say. */
  blames?: Node;
}

/** Those that come first most often point at the right line. */
const TELLING: Oddity['kind'][] = [
  ...(['string-write', 'comparator', 'text-order', 'shared-fill', 'wraps'] as const),
  ...(['outside', 'unset', 'not-found', 'no-value'] as const),
];

function shortened(syntax: Syntax, node: Node): string {
  const text = syntax.spell(textOf(syntax, node));
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

/** The read with its key filled in, such as `text[-1]`. */
function readWith(syntax: Syntax, node: Node, key: string): string {
  if (node.type === 'MemberExpression') return `\`${shortened(syntax, node.object)}[${key}]\``;
  const call = methodCall(node);
  return `\`${call ? `${shortened(syntax, call.object)}.${call.name}(${key})` : key}\``;
}

/** Where the size of an array is fixed, if it is: in the making of it, or in a constant. */
function fixedSize(syntax: Syntax, maker: Node): Node | undefined {
  const isSize = (part: Node) => part.type === 'Literal' && Number(part.value) >= 26;
  if (contains(syntax, maker, isSize)) return maker;
  const isNamed = (name: string) =>
    contains(syntax, maker, (part) => part.type === 'Identifier' && part.name === name);
  return syntax.nodes.find(
    (node) =>
      node.type === 'VariableDeclarator' &&
      node.id.type === 'Identifier' &&
      node.init &&
      isSize(node.init) &&
      isNamed(node.id.name),
  );
}

function observation(syntax: Syntax, oddity: Oddity, ofEmptyInput: boolean): Observation {
  const node = syntax.nodes[oddity.site];
  const maker =
    'madeAt' in oddity && oddity.madeAt !== undefined ? syntax.nodes[oddity.madeAt] : undefined;
  const sure = (words: string, blames = node) => ({ node, words, blames });
  switch (oddity.kind) {
    case 'string-write':
      return sure(
        'assigns to a position of a string. A string cannot be changed, so that does nothing.',
      );
    case 'comparator':
      return sure(
        `makes a comparator return \`${oddity.value}\`. To sort, it must return a negative number, zero or a positive number.`,
      );
    case 'text-order':
      return sure(
        `sorts numbers as text, since it gives no comparator: it puts ${oddity.first} before ${oddity.second}.`,
      );
    case 'shared-fill':
      return sure('fills an array with one object, so that every place holds the same one.');
    case 'wraps': {
      const { value, stored, type } = oddity;
      const words = `stores ${count(value)} in ${/^I/.test(type) ? 'an' : 'a'} ${type}, where it becomes ${count(stored)}.`;
      // A value that is just out of range is itself the fault. One far beyond has too narrow a home.
      const narrow = !/^Uint8/.test(type) || value > 256;
      return {
        node,
        words,
        blames: narrow && value > 0 && maker && maker !== node ? maker : undefined,
      };
    }
    case 'outside': {
      const { key, length, writing } = oddity;
      const what = `${writing ? 'writes to' : 'reads'} ${readWith(syntax, node, key)}`;
      if (!/^\d+$/.test(key))
        return {
          node,
          words: `${what}, which does not exist.`,
          blames: /^-?[\d.]+$/.test(key) && !writing ? node : undefined,
        };
      if (length === 0)
        return {
          node,
          words: `${what}, but that is empty.`,
          blames: ofEmptyInput ? node : undefined,
        };
      return {
        node,
        words: `${what}, but the length is only ${count(length)}.`,
        blames: maker && fixedSize(syntax, maker),
      };
    }
    case 'not-found':
      return {
        node,
        words: `gets -1 from \`${shortened(syntax, node)}\`, which finds nothing.`,
        blames: ofEmptyInput ? node : undefined,
      };
    case 'unset': {
      const unfilled = maker?.type === 'NewExpression' ? maker : undefined;
      return {
        node,
        words: `reads ${readWith(syntax, node, oddity.key)}, which was never given a value.`,
        blames: unfilled,
      };
    }
    case 'no-value':
      return { node, words: `uses \`${oddity.value}\`, at \`${shortened(syntax, node)}\`.` };
  }
}

/** `harmless` are those of calls that pass: right code may store 300 in a byte on purpose. */
export function observationsOf(
  syntax: Syntax,
  oddities: Oddity[],
  harmless: Oddity[],
  ofEmptyInput: boolean,
): Observation[] {
  const isUsual = ({ kind, site }: Oddity) =>
    harmless.some((other) => other.kind === kind && other.site === site);
  const order = ({ kind }: Oddity) => Math.min(TELLING.indexOf(kind), TELLING.indexOf('outside'));
  return oddities
    .filter((oddity) => !(isUsual(oddity) && order(oddity) >= TELLING.indexOf('wraps')))
    .sort((a, b) => order(a) - order(b))
    .map((oddity) => observation(syntax, oddity, ofEmptyInput));
}
