// Runs an exercise's generators and its reference, in a process that can be stopped if they hang.
import { seededRandom } from '../../engine/authoring/random.js';
import { type Sequence, smaller } from '../../engine/authoring/sequences.js';
import type { CaseInput, FunctionSpec, GroupSpec } from '../../engine/authoring/spec.js';
import { functionsOf, measure, type TestCase } from '../../engine/course/test-case.js';
import { messageOf } from '../../engine/errors.js';
import { equal, isList, isRecord } from '../../engine/values/compare.js';
import { decode } from '../../engine/values/decode.js';
import { encode } from '../../engine/values/encode.js';
import { excerpt } from '../../engine/values/excerpt.js';
import { ANSWER_LIMIT, Opaque, TRUSTED_LIMIT } from '../../engine/values/format.js';
import { evaluate } from '../modules/evaluate.js';

/** The first message. Each later one is an `Order`. */
export type Scripts = Record<'spec' | 'reference', { code: string; name: string }>;

export type Order =
  | { op: 'cases'; group: string; seed: string }
  | { op: 'probes'; group: string; sizes: number[] }
  /** Valid inputs smaller than `test`'s, from the `skip`th on. */
  | { op: 'shrink'; test: CaseInput; skip: number; take: number };

export type Delivery = { bytes: Uint8Array } | { error: { message: string; stack?: string } };

type Code = (...args: unknown[]) => unknown;
type Group = GroupSpec<unknown>;

let spec: { groups: Group[]; functions?: Record<string, FunctionSpec<Code> | undefined> };
let reference: Record<string, Code>;

const show = ({ fn, args }: CaseInput) => `${fn}(${args.map((arg) => excerpt(arg)).join(', ')})`;

function assertPlain(value: unknown): void {
  if (value instanceof Opaque) {
    throw new Error(
      `a ${value.kind} cannot be an argument or an answer; use arrays and plain objects`,
    );
  }
  const parts = isRecord(value) ? Object.values(value) : value;
  if (Array.isArray(parts)) parts.forEach(assertPlain);
}

/** A copy, as the sandbox would see the value. Neither a generator nor the reference can alter it. */
function plainCopy<T>(value: T): T {
  const copy = decode(encode(value, ANSWER_LIMIT), ANSWER_LIMIT);
  assertPlain(copy);
  return copy as T;
}

async function answer(input: CaseInput, sample = false): Promise<TestCase> {
  for (const fn of functionsOf(input)) {
    if (typeof reference[fn] !== 'function')
      throw new Error(`the reference exports no function ${fn}`);
  }
  let expected: unknown;
  try {
    expected = await reference[input.fn](...plainCopy(input.args));
  } catch (error) {
    if (input.kind === 'throws') return { ...input, expected: undefined, sample };
    const message = `the reference threw on ${show(input)} (if it should, use \`mustThrow\`): ${messageOf(error)}`;
    throw Object.assign(new Error(message), { stack: (error as Error | undefined)?.stack });
  }
  if (input.kind === 'throws')
    throw new Error(`the reference must throw on ${show(input)}, but returned`);
  expected = plainCopy(expected);
  if (
    input.kind === 'round-trip' &&
    !equal(input.args[0], await reference[input.decoder](plainCopy(expected)))
  ) {
    throw new Error(`the reference's ${input.decoder} does not undo ${show(input)}`);
  }
  return { ...input, expected, sample };
}

function isValid(input: CaseInput): boolean {
  return input.kind === 'throws' || (spec.functions?.[input.fn]?.valid?.(...input.args) ?? true);
}

function withinBounds(given: CaseInput, group: Group): CaseInput {
  if (!Array.isArray(given?.args))
    throw new Error('a case must be made by call, mustThrow or roundTrip');
  const input = plainCopy(given);
  if (!isValid(input)) throw new Error(`${show(input)} is not \`valid\`; mend the generator`);
  const sizes = measure(input, spec.functions?.[input.fn]?.measure);
  for (const [name, bound] of Object.entries(group.bounds)) {
    if (sizes[name] > bound) {
      throw new Error(
        `${show(input)} has ${name} = ${sizes[name]}, over the bound of ${bound}; mend the generator, or raise \`bounds\``,
      );
    }
  }
  return input;
}

async function cases(group: Group, seed: string): Promise<TestCase[]> {
  const tests: TestCase[] = [];
  for (const input of group.samples ?? [])
    tests.push(await answer(withinBounds(input, group), true));
  for (const input of group.cases(seededRandom(seed)))
    tests.push(await answer(withinBounds(input, group)));
  if (tests.every(({ sample }) => sample))
    throw new Error('`cases` yields nothing; add hidden cases');
  return tests;
}

function* cutFirstArgument(first: unknown, ...rest: unknown[]): Generator<unknown[]> {
  if (typeof first !== 'string' && !isList(first)) return;
  for (const cut of smaller(first as Sequence)) yield [cut, ...rest];
}

async function shrink(test: CaseInput, skip: number, take: number): Promise<TestCase[]> {
  const tests: TestCase[] = [];
  let seen = 0;
  for (const args of (spec.functions?.[test.fn]?.shrink ?? cutFirstArgument)(...test.args)) {
    const input = { ...test, args };
    if (!isValid(input) || seen++ < skip) continue;
    if (tests.push(await answer(plainCopy(input))) === take) break;
  }
  return tests;
}

function fulfil(order: Order): Promise<TestCase[]> | CaseInput[] {
  if (order.op === 'shrink') return shrink(order.test, order.skip, order.take);
  const group = spec.groups.find(({ name }) => name === order.group) as Group;
  if (order.op === 'cases') return cases(group, order.seed);
  return order.sizes.map((n) =>
    withinBounds(group.timed?.probe(n, seededRandom('probe')) as CaseInput, group),
  );
}

const deliver = (delivery: Delivery) => process.send?.(delivery);

function deliverError(error: unknown): void {
  deliver({ error: { message: messageOf(error), stack: (error as Error | undefined)?.stack } });
}

process.on('uncaughtException', deliverError);
process.once('message', (scripts: Scripts) => {
  process.on('message', async (order: Order) => {
    try {
      spec ??= evaluate(scripts.spec.code, scripts.spec.name).default;
      reference ??= evaluate(scripts.reference.code, scripts.reference.name);
      deliver({ bytes: encode(await fulfil(order), TRUSTED_LIMIT) });
    } catch (error) {
      deliverError(error);
    }
  });
});
