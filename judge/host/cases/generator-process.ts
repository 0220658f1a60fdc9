// Runs an exercise's generators and its reference, in a process that can be stopped if they hang.
import { seededRandom } from '../../engine/authoring/random.js';
import type { CaseInput, GroupSpec } from '../../engine/authoring/spec.js';
import { rulesByFunction } from '../../engine/classes/rules.js';
import { isSequence } from '../../engine/classes/sequence.js';
import { measure, type TestCase } from '../../engine/course/test-case.js';
import { messageOf } from '../../engine/errors.js';
import { encode } from '../../engine/values/encode.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import { type DataAccess, dataRequire } from '../course/data-reader.js';
import { metaScope } from '../course/file-meta.js';
import { evaluate } from '../modules/evaluate.js';
import { answer, completed, type Oracle, plainCopy, show } from './reference-answers.js';
import { smallerArguments } from './smaller-cases.js';

/** The first message. Each later one is an `Order`. */
export type Scripts = Record<'spec' | 'reference', { code: string; name: string }> & {
  data: DataAccess;
};

export type Order =
  | { op: 'cases'; group: string; seed: string }
  | { op: 'probes'; group: string; sizes: number[] }
  /** Valid inputs smaller than `test`'s, from the `skip`th on. */
  | { op: 'shrink'; test: CaseInput; skip: number; take: number };

export type Delivery = { bytes: Uint8Array } | { error: { message: string; stack?: string } };

type Group = GroupSpec<unknown>;

let spec: Oracle & { groups: Group[]; secret: boolean };

function isValid(input: CaseInput): boolean {
  return (
    input.kind === 'throws' || Boolean(spec.functions[input.fn]?.valid?.(...input.args) ?? true)
  );
}

function withinBounds(given: CaseInput, group: Group): CaseInput {
  if (!Array.isArray(given?.args))
    throw new Error('a case must be made by call, sequence, mustThrow or roundTrip');
  const input = completed(spec, plainCopy(given));
  if (!isValid(input)) throw new Error(`${show(input)} is not \`valid\`; mend the generator`);
  const sizes = measure(input, spec.functions[input.fn]?.measure);
  for (const [name, bound] of Object.entries(group.bounds ?? {})) {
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
    tests.push(await answer(spec, withinBounds(input, group), true));
  const { cases: hidden } = group;
  const { secret } = spec;
  for (const input of Array.isArray(hidden)
    ? hidden
    : hidden.call(group, seededRandom(seed), { secret }))
    tests.push(await answer(spec, withinBounds(input, group)));
  if (tests.every(({ sample }) => sample))
    throw new Error('`cases` yields nothing; add hidden cases');
  return tests;
}

const answerFor = async (input: CaseInput) => answer(spec, completed(spec, plainCopy(input)));

async function shrink(test: CaseInput, skip: number, take: number): Promise<TestCase[]> {
  const tests: TestCase[] = [];
  let seen = 0;
  for (const args of smallerArguments(test, spec.functions[test.fn])) {
    const input = { ...test, args };
    if (!isValid(input)) continue;
    // Where steps are missing, the reference may rightly refuse a later one.
    const refusable = isSequence(test) ? await answerFor(input).catch(() => null) : undefined;
    if (refusable === null || seen++ < skip) continue;
    if (tests.push(refusable ?? (await answerFor(input))) === take) break;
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

function load(scripts: Scripts): typeof spec {
  const scope = { ...metaScope(scripts.data.root), require: dataRequire(scripts.data) };
  const written = evaluate(scripts.spec.code, scripts.spec.name, { scope }).default;
  const reference = evaluate(scripts.reference.code, scripts.reference.name, { scope });
  return {
    ...written,
    functions: rulesByFunction(written),
    reference,
    secret: scripts.data.secret === true,
  };
}

const deliver = (delivery: Delivery) => process.send?.(delivery);

function deliverError(error: unknown): void {
  deliver({ error: { message: messageOf(error), stack: (error as Error | undefined)?.stack } });
}

process.on('uncaughtException', deliverError);
process.once('message', (scripts: Scripts) => {
  process.on('message', async (order: Order) => {
    try {
      spec ??= load(scripts);
      deliver({ bytes: encode(await fulfil(order), TRUSTED_LIMIT) });
    } catch (error) {
      deliverError(error);
    }
  });
});
