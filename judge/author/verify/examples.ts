// The part of a statement that shows the samples, and says which other answers pass.
import { isSequence, partsOf } from '../../engine/classes/sequence.js';
import { singleCalls } from '../../engine/classes/steps.js';
import type { TestCase } from '../../engine/course/test-case.js';
import type { Exercise } from '../../engine/environment.js';
import { callLiteral, literal, statementsOf } from '../../engine/values/literal.js';
import { toleranceInWords } from '../../engine/values/tolerance.js';

const CODE_WIDTH = 76;

/** Breaks long code after a comma, never inside a string. */
function fold(code: string, first: string, rest: string): string {
  const lines = [first];
  for (const piece of code.match(/(?:"(?:[^"\\]|\\.)*"|[^,"])+(?:, )?/g) ?? []) {
    const last = lines.length - 1;
    if (lines[last] !== first && (lines[last] + piece.trimEnd()).length > CODE_WIDTH)
      lines.push(rest + piece);
    else lines[last] += piece;
  }
  return lines.map((line) => line.trimEnd()).join('\n');
}

function withAnswer(code: string, test: TestCase): string {
  const answer =
    test.kind === 'throws'
      ? 'throws an error'
      : literal(test.kind === 'call' ? test.expected : test.args[0]);
  const line = `${code} // → ${answer}`;
  return line.length <= CODE_WIDTH
    ? line
    : `${fold(code, '', '  ')}\n${fold(answer, '// → ', '//   ')}`;
}

function example(test: TestCase): string {
  if (!isSequence(test)) {
    const call = callLiteral(test.fn, test.args);
    return withAnswer(test.kind === 'round-trip' ? `${test.decoder}(${call})` : call, test);
  }
  const [made, ...code] = statementsOf(test.fn, test.args);
  if (test.kind === 'throws') return withAnswer(made.replace(/^.*? = /, ''), test);
  const { steps, members } = partsOf(test);
  const lines = singleCalls(test).map((step, i) =>
    step.kind === 'call' && members.silent.includes(steps[i][0])
      ? fold(code[i], '', '  ')
      : withAnswer(code[i], step),
  );
  return [fold(made, '', '  '), ...lines].join('\n');
}

function toleranceNotes({ functions, tolerance }: Exercise): string[] {
  const own = Object.entries(functions).filter(([, rules]) => rules.tolerance !== undefined);
  return [
    ...own.map(
      ([fn, rules]) =>
        `Each number that \`${fn.replace('new ', '')}\` gives ${toleranceInWords(rules.tolerance)}.`,
    ),
    ...(tolerance
      ? [
          `Each number in ${own.length > 0 ? 'any other' : 'an'} answer ${toleranceInWords(tolerance)}.`,
        ]
      : []),
  ];
}

export async function examplesBlock(exercise: Exercise, seed: string): Promise<string> {
  const [calls, sequences] = [new Set<string>(), new Set<string>()];
  const checked = new Set<string>();
  for (const group of exercise.groups) {
    for (const test of (await exercise.source.cases(group, seed)).filter(({ sample }) => sample)) {
      (isSequence(test) ? sequences : calls).add(example(test));
      for (const { kind, fn } of singleCalls(test))
        if (kind === 'call' && exercise.functions[fn]?.check) checked.add(`\`${fn}\``);
    }
  }
  const others = `For ${[...checked].join(' and ')}, any other right answer passes too.`;
  const notes = [...(checked.size > 0 ? [others] : []), ...toleranceNotes(exercise)];
  // Each sequence declares its object, so two in one block could not be pasted.
  const blocks = [...(calls.size > 0 || sequences.size === 0 ? [[...calls]] : []), ...sequences];
  const code = blocks.map((lines) => ['```ts', lines, '```'].flat().join('\n'));
  return [...code, ...notes].join('\n\n');
}
