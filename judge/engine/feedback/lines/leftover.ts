import type { TestCase } from '../../course/test-case.js';
import type { Suspect } from '../../result.js';
import { type Copies, taskOf } from '../copies/copies.js';
import { isFunction } from '../copies/roles.js';
import { ancestorsOf, type Node, type Syntax, textOf } from '../copies/syntax.js';

const FUEL = 300_000;

/** Where a function takes the variable under another name, as if that made a copy. */
function aliasOf(syntax: Syntax, name: string): Node | undefined {
  return syntax.nodes.find((node) => {
    if (node.type !== 'Identifier' || node.name !== name) return false;
    const ancestors = ancestorsOf(syntax, node);
    const user = ancestors.find(({ type }) => !/^(Logical|Conditional)Expression$/.test(type));
    const target =
      user?.type === 'VariableDeclarator' ? user.id : user && 'left' in user && user.left;
    const isGiven =
      /^(VariableDeclarator|AssignmentPattern|AssignmentExpression|ReturnStatement)$/.test(
        user?.type ?? '',
      );
    return isGiven && target !== node && ancestors.some(isFunction);
  });
}

/** The variable that outlives a call, where that changes an answer. `isKnown` says that something does. */
export async function findLeftover(
  copies: Copies,
  script: string,
  tests: TestCase[],
  isKnown = false,
): Promise<Suspect | undefined> {
  const syntax = await copies.syntax();
  for (const test of tests) {
    const { changed, differs, lasting } = await copies.ask(script, 'repeat', taskOf(test, FUEL));
    if (lasting === 0) break;
    if (!differs && !(isKnown && changed.length > 0)) continue;
    const declared = syntax.nodes[changed[0]];
    const name = textOf(syntax, declared);
    const reason = `\`${syntax.spell(name)}\` is made once, when the file loads, and a call changes it. The next call starts with what is left in it.`;
    const isFilledAtFirst = !/= (\[\]|\{\}|""|''|-?\d+|new \w+\([\w +*]*\)(\.fill\(0\))?)$/.test(
      syntax.spell(textOf(syntax, syntax.parentOf(declared))),
    );
    return { ...syntax.placeOf((isFilledAtFirst && aliasOf(syntax, name)) || declared), reason };
  }
  return undefined;
}
