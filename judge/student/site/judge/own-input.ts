// A learner's own input is a few lines of code, which run in the sandbox beside their exports.
import { functionsOf, inputSize, type TestCase } from '../../../engine/course/test-case.js';
import type { Exercise, Judge } from '../../../engine/environment.js';
import type { Program, Unusable } from '../../../engine/program.js';
import type { Limits } from '../../../engine/sandbox/session.js';
import { conform, sizeOf } from '../../../engine/values/compare.js';
import { excerpt } from '../../../engine/values/excerpt.js';
import { callLiteral, literal } from '../../../engine/values/literal.js';
import { noAnswerFeedback } from '../../run/no-answer.js';
import type { Example, InputFile, Tried } from '../messages.js';
import { asSyntaxFault } from './compile.js';
import { parseSource } from './syntax.js';

const LIMITS: Limits = { timeMs: 60_000, memoryMb: 1024 };
const PRINT_LIMIT = 50_000;
const LARGEST_SHOWN = 10_000;
const INPUT_FILE = '(your input).ts';

/** The first sample of each function, or where it has none, a small case of the first group. */
export function examplesOf(tests: TestCase[]): Example[] {
  const examples = new Map<string, Example>();
  const small = tests.filter((test) => test.kind !== 'throws' && inputSize(test) <= 100);
  // An empty input shows little.
  const rank = (test: TestCase) => Number(!test.sample) + 2 * Number(inputSize(test) < 2);
  for (const test of small.sort((a, b) => rank(a) - rank(b))) {
    const { fn, args } = test;
    const [first, ...rest] = args;
    const input = first instanceof Uint8Array ? 'file' : typeof first === 'string' && 'text';
    const source = callLiteral(fn, args);
    const onFile = input ? `${fn}(${[input, ...rest.map(literal)].join(', ')})` : undefined;
    const [name, decoder] = functionsOf(test);
    if (!examples.has(name)) examples.set(name, { name, source, onFile });
    if (decoder && !examples.has(decoder)) {
      const onFile = test.expected instanceof Uint8Array ? `${decoder}(file)` : undefined;
      examples.set(decoder, { name: decoder, source: `${decoder}(${source})`, onFile });
    }
  }
  return [...examples.values()];
}

export async function exampleCases(
  { groups, source }: Exercise,
  seed: string,
): Promise<TestCase[]> {
  const tests: TestCase[] = [];
  for (const group of groups)
    if (group.samples.length > 0 || group === groups[0])
      tests.push(...(await source.cases(group, seed)));
  return tests;
}

/** The body of a function that gives the value of the last line. Throws if it is not code. */
function bodyOf(source: string): string {
  const last = parseSource(`0;${source}`, true).body.at(-1);
  const at = last?.type === 'ExpressionStatement' ? (last.start ?? 0) - 2 : -1;
  return at < 0 ? source : `${source.slice(0, at)}return ${source.slice(at)}`;
}

/** The judge takes a plain array for bytes, so a download does too. */
function bytesOf(value: unknown, source: string, tests: TestCase[]): Uint8Array | undefined {
  const test = tests.find((each) => functionsOf(each).some((fn) => source.includes(`${fn}(`)));
  const fitted = test?.expected instanceof Uint8Array ? conform(value, test.expected) : { value };
  return 'value' in fitted && fitted.value instanceof Uint8Array ? fitted.value : undefined;
}

/** `bundleWith` bundles a further file, beside the learner's own. */
export async function tryInput(
  { sandbox, signal }: Pick<Judge, 'sandbox' | 'signal'>,
  own: Program,
  bundleWith: (file: string, text: string) => Program | Unusable,
  { source, file, tests }: { source: string; file?: InputFile; tests: TestCase[] },
): Promise<Tried> {
  let body: string;
  try {
    body = bodyOf(source);
  } catch (error) {
    const message = `Your input is not code: ${asSyntaxFault(error).message} Write a call, as in the examples.`;
    return { feedback: { message }, output: '' };
  }
  const session = await sandbox.open(LIMITS, signal);
  try {
    const loaded = await session.load(own.code, PRINT_LIMIT);
    if (loaded.kind !== 'loaded') {
      const who = `The top level of ${own.entry}`;
      return { feedback: noAnswerFeedback(own, LIMITS, who, loaded), output: loaded.output };
    }
    const words = new Set(source.match(/[\p{ID_Continue}$]+/gu));
    const names = [...loaded.functions, ...loaded.others].filter((name) => words.has(name));
    const program = bundleWith(
      INPUT_FILE,
      `const all = require(${JSON.stringify(`./${own.entry}`)});
      const { ${names.join(', ')} } = { [all.default?.name ?? all.name]: all.default ?? all, ...all.default, ...all };
      export async function input(${file ? 'file, text' : ''}) {{\n${body}\n}}`,
    );
    if ('verdict' in program) return { feedback: { message: program.message }, output: '' };
    // An error is to be placed in a file that the learner can open.
    program.sources.delete(INPUT_FILE);
    const { output } = await session.load(program.code, PRINT_LIMIT);
    const text =
      file && words.has('text') && new TextDecoder('utf-8', { ignoreBOM: true }).decode(file.bytes);
    const outcome = await session.callOnce({ fn: 'input', args: [file?.bytes, text] });
    const printed = { output: output + outcome.output };
    if (outcome.kind !== 'returned')
      return { feedback: noAnswerFeedback(program, LIMITS, 'The call', outcome), ...printed };
    const { value } = outcome;
    const answer = sizeOf(value) <= LARGEST_SHOWN ? literal(value) : excerpt(value);
    return { answer, bytes: bytesOf(value, source, tests), ...printed };
  } finally {
    session.close();
  }
}
