import type { Program } from '../program.js';
import { locationIn } from '../program.js';
import type { Feedback } from '../result.js';
import { nearest } from '../suggest.js';
import type { Fault } from '../verdicts/executor.js';

/** Says why a function is not there: misspelt, not exported, or not written. */
export function describeMissingExport(
  { entry, sources }: Program,
  { fn, functions, others }: Extract<Fault, { kind: 'not-exported' }>,
  kind: 'function' | 'class' = 'function',
): Feedback {
  const outline = kind === 'class' ? `export class ${fn} { … }` : `export function ${fn}(…) { … }`;
  const lines = (sources.get(entry) ?? '').split(/\r\n?|\n/);
  const defined = lines.map(
    (line) =>
      /^(?:export +)?(?:default +)?(?:async +)?(?:function|class|const|let|var) +([\w$]+)/.exec(
        line.trimStart(),
      )?.[1] ?? '',
  );
  const definition = (name: string) => locationIn(sources, entry, defined.indexOf(name) + 1, 1);

  if (others.includes(fn)) {
    return {
      message: `${entry} exports ${fn}, but not as a ${kind}. Write \`${outline}\`.`,
      location: definition(fn),
    };
  }
  if (defined.includes(fn)) {
    return {
      message: `${fn} is defined, but not exported. Put \`export\` at the start of its line.`,
      location: definition(fn),
    };
  }
  const slip = nearest(fn, [...functions, ...defined.filter(Boolean)]);
  if (slip) {
    const also = functions.includes(slip) ? '' : ', and export it';
    return {
      message: `${entry} has no ${kind} ${fn}, but it has ${slip}. If that is the one, rename it to ${fn}${also}.`,
      location: definition(slip),
    };
  }
  const has =
    functions.length > 0
      ? `It exports only ${functions
          .slice(0, 6)
          .map((name) => name.slice(0, 40))
          .join(', ')}.`
      : `It exports no ${kind} at all.`;
  return {
    message: `${entry} does not export ${fn}. ${has} Add \`${outline}\`, as the statement gives it.`,
  };
}
