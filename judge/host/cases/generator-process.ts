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
import { assertNoMethods } from './class-members.js';
import { answer, completed, type Oracle, plainCopy, show } from './reference-answers.js';
import { shortSequences } from './short-sequences.js';
import { smallerArguments } from './smaller-cases.js';

/** The first message. Each later one is an `Order`. */
export type Scripts = Record<'spec' | 'reference', { code: string; name: string }> & {
  data: DataAccess;
};

export type Order =
  /** `strict` also refuses what would work for the reference, but not for every right solution. */
  | { op: 'cases'; group: string; seed: string; strict?: boolean }
  | { op: 'probes'; group: string; sizes: number[] }
  /** Valid inputs smaller than `test`'s, from the `skip`th on. */
  | { op: 'shrink'; test: CaseInput; skip: number; take: number }
  /** The case with its answer, or none if it is not valid. */
  | { op: 'answer'; test: CaseInput }
  | { op: 'shorten'; tests: CaseInput[] };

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

async function cases(group: Group, seed: string, strict = false): Promise<TestCase[]> {
  const tests: TestCase[] = [];
  const add = async (given: CaseInput, sample: boolean) => {
    const input = withinBounds(given, group);
    if (strict) assertNoMethods(given.args);
    tests.push(await answer(spec, input, sample));
  };
  for (const input of group.samples ?? []) await add(input, true);
  const drawn = Array.isArray(group.cases)
    ? group.cases
    : group.cases(seededRandom(seed), { secret: spec.secret });
  for (const input of drawn) await add(input, false);
  if (tests.every(({ sample }) => sample))
    throw new Error('`cases` yields nothing; add hidden cases');
  return tests;
}

async function shrink(test: CaseInput, skip: number, take: number): Promise<TestCase[]> {
  const rules = spec.functions[test.fn];
  const tests: TestCase[] = [];
  let seen = 0;
  for (const args of smallerArguments(test, rules)) {
    const input = { ...test, args };
    if (!isValid(input) || seen++ < skip) continue;
    try {
      if (tests.push(await answer(spec, completed(spec, plainCopy(input)))) === take) break;
    } catch (error) {
      // The reference may rightly refuse what a blind cut leaves, but not what the spec offers.
      if (rules?.shrink && !isSequence(test)) throw error;
    }
  }
  return tests;
}

function fulfil(order: Order): Promise<TestCase[]> | CaseInput[] {
  if (order.op === 'shrink') return shrink(order.test, order.skip, order.take);
  if (order.op === 'answer')
    return isValid(order.test) ? Promise.all([answer(spec, completed(spec, order.test))]) : [];
  if (order.op === 'shorten') return shortSequences(order.tests, shrink);
  const group = spec.groups.find(({ name }) => name === order.group) as Group;
  if (order.op === 'cases') return cases(group, order.seed, order.strict);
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
