// Has the reference answer a case. This runs in the generator's process.

import type { Tolerance } from '../../engine/authoring/functions.js';
import type { CaseInput } from '../../engine/authoring/spec.js';
import { perform } from '../../engine/classes/perform.js';
import type { Rules } from '../../engine/classes/rules.js';
import { exportOf, isSequence, NEW, partsOf, thrownIn } from '../../engine/classes/sequence.js';
import { functionsOf, type TestCase } from '../../engine/course/test-case.js';
import { messageOf } from '../../engine/errors.js';
import { equal, isCollection, isRecord } from '../../engine/values/compare.js';
import { decode } from '../../engine/values/decode.js';
import { encode } from '../../engine/values/encode.js';
import { excerpt } from '../../engine/values/excerpt.js';
import { ANSWER_LIMIT, Opaque } from '../../engine/values/format.js';
import { statementsOf } from '../../engine/values/literal.js';
import { isClass, membersOf } from './class-members.js';

/** An exercise's reference, and what its spec says about each function. */
export interface Oracle {
  reference: Record<string, (...args: unknown[]) => unknown>;
  functions: Record<string, Rules | undefined>;
  tolerance?: Tolerance;
}

/** A case in about a line. Of a long sequence, only the last steps. */
export function show({ fn, args }: CaseInput): string {
  if (!isSequence({ fn })) return `${fn}(${args.map((arg) => excerpt(arg)).join(', ')})`;
  const [made, ...steps] = statementsOf(fn, args, (arg) => excerpt(arg, [], 32));
  return [made, ...(steps.length > 4 ? ['…'] : []), ...steps.slice(-4)].join('; ');
}

function assertPlain(value: unknown): void {
  if (value instanceof Opaque) {
    throw new Error(
      `a ${value.kind} cannot be an argument or an answer; use arrays, plain objects, Maps and Sets`,
    );
  }
  const parts = isRecord(value) ? Object.values(value) : isCollection(value) ? [...value] : value;
  if (Array.isArray(parts)) parts.forEach(assertPlain);
}

/** A copy, as the sandbox would see the value. Neither a generator nor the reference can alter it. */
export function plainCopy<T>(value: T): T {
  const copy = decode(encode(value, ANSWER_LIMIT), ANSWER_LIMIT);
  assertPlain(copy);
  return copy as T;
}

function referenceThrew(input: CaseInput, remedy: string, error: unknown): Error {
  const message = `the reference threw on ${show(input)} (if it should, ${remedy}): ${messageOf(error)}`;
  return Object.assign(new Error(message), { stack: (error as Error | undefined)?.stack });
}

/** The case as a sandbox takes it: a sequence also says how each member is used. */
export function completed({ reference, functions }: Oracle, input: CaseInput): CaseInput {
  for (const fn of functionsOf(input)) {
    if (typeof reference[fn] !== 'function')
      throw new Error(`the reference exports no ${isSequence(input) ? 'class' : 'function'} ${fn}`);
  }
  const name = exportOf(input);
  if (!isSequence(input)) {
    if (!isClass(reference[name])) return input;
    if (input.kind !== 'throws')
      throw new Error(`${name} is a class, so its cases are made by \`sequence\``);
    return { ...input, fn: NEW + name, args: [input.args, [], membersOf(name, {}, new Set())] };
  }
  const { constructorArgs, steps } = partsOf(input);
  if (
    !Array.isArray(constructorArgs) ||
    !steps.every((step) => Array.isArray(step) && typeof step[0] === 'string')
  )
    throw new Error(`write a sequence as in sequence('${name}', [], [['push', 7], ['pop']])`);
  let instance: object;
  try {
    instance = Reflect.construct(reference[name], plainCopy(constructorArgs));
  } catch (error) {
    throw referenceThrew({ ...input, args: [constructorArgs, []] }, 'use `mustThrow`', error);
  }
  const members = membersOf(
    name,
    instance,
    new Set(steps.map(([member]) => member)),
    functions[input.fn]?.throws,
  );
  return { ...input, args: [constructorArgs, steps, members] };
}

async function answerSteps({ reference }: Oracle, input: CaseInput): Promise<unknown[]> {
  const name = exportOf(input);
  let error: unknown;
  const answers = await perform(reference[name], plainCopy(input.args), (thrown) => {
    error = thrown;
    return { text: '', stack: '' };
  });
  const { constructorArgs, steps, members } = partsOf(input);
  const member = steps[answers.length - 1]?.[0];
  if (!thrownIn(answers.at(-1)) || members.mayThrow.includes(member)) return answers;
  const taken = { ...input, args: [constructorArgs, steps.slice(0, answers.length), members] };
  throw referenceThrew(taken, `add \`classes: { ${name}: { throws: ['${member}'] } }\``, error);
}

/** `input` is `completed`. */
export async function answer(oracle: Oracle, input: CaseInput, sample = false): Promise<TestCase> {
  const { reference, functions } = oracle;
  let expected: unknown;
  try {
    expected = await (isSequence(input)
      ? answerSteps(oracle, input)
      : reference[input.fn](...plainCopy(input.args)));
  } catch (error) {
    if (input.kind === 'throws') return { ...input, expected: undefined, sample };
    throw isSequence(input) ? error : referenceThrew(input, 'use `mustThrow`', error);
  }
  if (input.kind === 'throws')
    throw new Error(`the reference must throw on ${show(input)}, but returned`);
  expected = plainCopy(expected);
  if (input.kind === 'round-trip') {
    const decoded = await reference[input.decoder](plainCopy(expected));
    if (!equal(input.args[0], decoded, functions[input.decoder]?.tolerance ?? oracle.tolerance))
      throw new Error(`the reference's ${input.decoder} does not undo ${show(input)}`);
  }
  return { ...input, expected, sample };
}
