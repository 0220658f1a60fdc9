// Edits that add the statement that was forgotten: a step, a reset, or the storing of a result.
import { type Binding, isInScope, isLoop } from '../copies/roles.js';
import { ancestorsOf, contains, type NodeOf } from '../copies/syntax.js';
import type { Context, Edit } from './edit.js';

const MOST_VARIABLES = 6;

function statementsFor(target: Binding, inScope: Binding[], { kindOf }: Context): string[] {
  const { name } = target.id;
  const kind = kindOf(target.id);
  const named = (wanted: typeof kind) =>
    inScope
      .filter(({ id }) => id.name !== name && kindOf(id) === wanted)
      .slice(-MOST_VARIABLES)
      .map(({ id }) => id.name);
  const copies = named(kind).map((other) => `${name} = ${other}`);
  if (kind === 'number') {
    const lookups = named('list').map((list) => `${name} = ${list}[${name}]`);
    const sums = named(kind).map((other) => `${name} += ${other}`);
    return [
      `${name}++`,
      `${name}--`,
      `${name} = 0`,
      `${name} = 1`,
      `${name} = -1`,
      ...copies,
      ...sums,
      ...lookups,
    ];
  }
  const resets = { string: ['""'], list: ['[]'], boolean: ['true', 'false'] }[kind as string] ?? [];
  return [...resets.map((value) => `${name} = ${value}`), ...copies];
}

/** At the end of a block within a loop, for each variable that outlives the block and can be changed. */
export function insertions(block: NodeOf<'BlockStatement'>, context: Context): Edit[] {
  const { syntax, bindings, kindOf } = context;
  const loop = ancestorsOf(syntax, block).findLast(isLoop);
  const last = block.body.at(-1);
  if (!loop || !last || /^(Return|Break|Continue|Throw)/.test(last.type)) return [];
  const inScope = bindings.filter(
    (binding) => isInScope(binding, last) && binding.id.end < block.end && kindOf(binding.id),
  );
  const isVariable = ({ id }: Binding) => {
    const declaration = ancestorsOf(syntax, id).find(({ type }) =>
      /^VariableDeclaration$|Function/.test(type),
    );
    const isOwnCounter = declaration && syntax.parentOf(declaration) === syntax.parentOf(block);
    // The bundler turns a `const` at the top level into a `var`, so the source must tell.
    const isConstant = /^\s*(export\s+)?const\b/.test(syntax.placeOf(id).source);
    return (
      declaration?.type === 'VariableDeclaration' &&
      declaration.kind !== 'const' &&
      !(isConstant || isOwnCounter)
    );
  };
  const isUsed = ({ id }: Binding) =>
    contains(syntax, loop, (node) => node.type === 'Identifier' && node.name === id.name);
  const targets = inScope.filter(
    (binding) => binding.id.end < block.start && isVariable(binding) && isUsed(binding),
  );
  return targets.slice(-MOST_VARIABLES).flatMap((target) =>
    statementsFor(target, inScope, context).map((statement) => ({
      // A declaration must stay where later code can see it, which none can after the last.
      node: last.type === 'VariableDeclaration' ? block : last,
      at: last,
      code:
        last.type === 'VariableDeclaration'
          ? ['{', ...block.body, `${statement};}`]
          : [last, `;${statement};`],
      words: `add \`${syntax.spell(statement)};\` after this statement`,
    })),
  );
}
