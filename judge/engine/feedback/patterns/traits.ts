// The traits of a failing case that might set the failures apart. They know no subject.
import type { TestCase } from '../../course/test-case.js';
import { count, quote } from '../../values/literal.js';
import { type Facts, factsOf, isPeriodic, someCode } from './facts.js';

export interface Sample {
  test: TestCase;
  fails: boolean;
  /** The trait must hold for it, but it is left out of the figures. */
  uncounted?: boolean;
}

export interface Trait {
  /** It completes "cases where …". */
  words: string;
  /** In bits: how many such traits there are to choose from, and so how likely one fits by chance. */
  cost: number;
  /** For each sample. */
  has: boolean[];
  diagnosis?: string;
}

/** Where a table or a type commonly ends. */
const LIMITS = [65535, 255, 127];
const ORDINALS = ['first', 'second', 'third', 'fourth'];

const DIAGNOSES = {
  pairs:
    'You go wrong only where the two halves of an emoji meet. `[...text]`, `Array.from(text)` and `for…of` take them for one symbol, though `length` and `text[i]` count two.',
  wide: 'You go wrong only where a symbol has a code above 255. Look for a `Uint8Array`, or a table of 256 places: codes go up to 65,535.',
};

/** `values` has one for each sample, and the first sample is the case that the traits must hold for. */
function* above(
  samples: Sample[],
  values: number[],
  cost: number,
  say: (bound: number) => string,
): Generator<Trait & { bound: number }> {
  const of = (fails: boolean) => values.filter((_, i) => samples[i].fails === fails);
  const highestBelow = (top: number) => Math.max(...values.filter((value) => value < top));
  // One bound has every failure above it, and the other has no pass.
  for (const low of new Set([highestBelow(Math.min(...of(true))), Math.max(...of(false))])) {
    if (!Number.isFinite(low) || !(values[0] > low)) continue;
    const next = Math.min(...values.filter((value) => value > low));
    const limit = LIMITS.find((each) => low <= each && each < next);
    const bound = limit ?? low;
    yield {
      words: say(bound),
      cost: limit ? cost - 2 : cost,
      has: values.map((value) => value > low),
      bound,
    };
  }
}

function* below(samples: Sample[], values: number[], cost: number, say: (bound: number) => string) {
  yield* above(
    samples,
    values.map((value) => -value),
    cost,
    (bound) => say(-bound),
  );
}

function* ofSequence(
  samples: Sample[],
  values: unknown[],
  name: string,
  extra: number,
): Generator<Trait> {
  const all = values.map(factsOf);
  const [own] = all;
  if (!own) return;
  const flag = (
    words: string,
    cost: number,
    test: (facts: Facts) => boolean,
    diagnosis?: string,
  ): Trait => ({
    words: `${name} ${words}`,
    cost: cost + extra,
    has: all.map((facts) => facts !== undefined && test(facts)),
    diagnosis,
  });
  const measure = (key: 'length' | 'highest' | 'lowest' | 'longestRun') =>
    all.map((facts) => facts?.[key] ?? 0);
  const item = own.isText ? 'symbol' : values[0] instanceof Uint8Array ? 'byte' : 'number';
  const spelt = (code: number) =>
    !own.isText
      ? `the ${item} ${count(code)}`
      : code === 0
        ? 'the symbol with code 0'
        : quote(String.fromCharCode(code));
  const coded = own.isText ? 'a symbol with a code' : `a ${item}`;

  yield flag('is empty', 0, ({ length }) => length === 0);
  yield flag('is not empty', 1, ({ length }) => length > 0);
  yield flag('has length 1', 2, ({ length }) => length === 1);
  yield* above(
    samples,
    measure('length'),
    4 + extra,
    (bound) => `${name} is longer than ${count(bound)}`,
  );
  yield* below(
    samples,
    measure('length'),
    5 + extra,
    (bound) => `${name} is shorter than ${count(bound)}`,
  );
  yield flag(
    `has an ${own.length % 2 ? 'odd' : 'even'} length`,
    5,
    ({ length }) => length % 2 === own.length % 2,
  );
  yield flag(
    `has a length of the form 3k + ${own.length % 3}`.replace(' + 0', ''),
    7,
    ({ length }) => length % 3 === own.length % 3,
  );
  yield flag('has a length that is not a multiple of 8', 6, ({ length }) => length % 8 > 0);
  for (const code of [...new Set([own.lowest, own.highest, ...own.distinct])].slice(
    0,
    own.distinct.size && 12,
  ))
    yield flag(`holds ${spelt(code)}`, code === 0 || code === 255 ? 2 : 8, ({ distinct }) =>
      distinct.has(code),
    );
  for (const trait of above(
    samples,
    measure('highest'),
    6 + extra,
    (bound) => `${name} holds ${coded} above ${count(bound)}`,
  ))
    yield { ...trait, diagnosis: own.isText && trait.bound === 255 ? DIAGNOSES.wide : undefined };
  yield* below(
    samples,
    measure('lowest'),
    7 + extra,
    (bound) => `${name} holds ${coded} below ${count(bound)}`,
  );
  if (own.isText) {
    const inRange = ({ distinct }: Facts, from: number, to: number) =>
      [...distinct].some((code) => code >= from && code <= to);
    const isPair = (code: number, next: number) => code >> 10 === 0x36 && next >> 10 === 0x37;
    yield flag(
      'holds an emoji, or another pair of code units',
      2,
      (facts) => facts.highest >= 0xdc00 && someCode(facts, isPair),
      DIAGNOSES.pairs,
    );
    yield flag(
      'holds both capitals and small letters',
      5,
      (facts) => inRange(facts, 65, 90) && inRange(facts, 97, 122),
    );
    yield flag(
      'holds a symbol that is not a small letter',
      5,
      ({ lowest, highest }) => lowest < 97 || highest > 122,
    );
    yield flag('holds a digit', 6, (facts) => inRange(facts, 48, 57));
  } else {
    const digits = (code: number) => String(code).length;
    yield flag(
      'holds numbers with different counts of digits',
      5,
      ({ lowest, highest, length }) => length > 0 && digits(lowest) !== digits(highest),
    );
  }
  if (!own.isFlat) return;
  yield flag(
    `holds some ${item} more than once`,
    3,
    ({ distinct, codes }) => distinct.size < codes.length,
  );
  yield flag(`holds only one kind of ${item}`, 3, ({ distinct }) => distinct.size === 1);
  yield flag(`holds different ${item}s`, 3, ({ distinct }) => distinct.size > 1);
  yield flag('is a shorter piece repeated', 3, isPeriodic);
  yield flag('is not in ascending order', 5, (facts) =>
    someCode(facts, (code, next) => code > next),
  );
  yield* above(samples, measure('longestRun'), 5 + extra, (bound) =>
    `${name} holds more than ${count(bound)} equal ${item}s in a row`.replace(
      'more than 1 equal',
      'equal',
    ),
  );
  const last = ({ codes }: Facts) => codes[codes.length - 1];
  yield flag(
    `ends in two equal ${item}s`,
    6,
    (facts) => facts.length > 1 && last(facts) === facts.codes[facts.length - 2],
  );
  if (own.length === 0) return;
  yield flag(
    `starts with ${spelt(own.codes[0])}`,
    own.codes[0] ? 9 : 5,
    ({ codes }) => codes[0] === own.codes[0],
  );
  yield flag(
    `ends in ${spelt(last(own))}`,
    last(own) ? 9 : 5,
    (facts) => last(facts) === last(own),
  );
}

function* ofValue(
  samples: Sample[],
  values: unknown[],
  name: string,
  extra: number,
): Generator<Trait> {
  const flag = (words: string, cost: number, test: (value: unknown) => boolean) => ({
    words: `${name} ${words}`,
    cost: cost + extra,
    has: values.map(test),
  });
  if (extra === 0) {
    yield flag('is given', 1, (value) => value !== undefined);
    yield flag('is left out', 1, (value) => value === undefined);
  }
  if (typeof values[0] === 'boolean')
    yield flag(`is ${values[0]}`, 1, (value) => value === values[0]);
  if (typeof values[0] === 'number') {
    yield flag('is 0', 2, (value) => value === 0);
    yield flag('is not 0', 2, (value) => typeof value === 'number' && value !== 0);
    const numbers = (absent: number) =>
      values.map((value) => (typeof value === 'number' ? value : absent));
    yield* above(
      samples,
      numbers(-Infinity),
      5 + extra,
      (bound) => `${name} is above ${count(bound)}`,
    );
    yield* below(
      samples,
      numbers(Infinity),
      5 + extra,
      (bound) => `${name} is below ${count(bound)}`,
    );
  }
  yield* ofSequence(samples, values, name, extra);
}

/** Traits of the samples' arguments and expected answers. The first sample fails. */
export function* generalTraits(samples: Sample[]): Generator<Trait> {
  const tests = samples.map(({ test }) => test);
  const arity = Math.min(ORDINALS.length, Math.max(...tests.map(({ args }) => args.length)));
  yield { words: 'it must throw', cost: 0, has: tests.map(({ kind }) => kind === 'throws') };
  for (let k = 0; k < arity; k++) {
    const name = arity === 1 ? 'the input' : `the ${ORDINALS[k]} argument`;
    yield* ofValue(
      samples,
      tests.map(({ args }) => args[k]),
      name,
      0,
    );
  }
  if (arity > 1 && factsOf(tests[0].args[1])?.isText) {
    const has = tests.map(({ args }) => {
      const [first, second] = [factsOf(args[0]), factsOf(args[1])];
      return !!first && !!second && [...second.distinct].some((code) => !first.distinct.has(code));
    });
    yield { words: 'the second argument holds a symbol that the first lacks', cost: 3, has };
  }
  // An encoder's own choice of bytes says nothing of the learner's.
  if (tests[0].kind === 'call')
    yield* ofValue(
      samples,
      tests.map(({ expected }) => expected),
      'the expected answer',
      3,
    );
}
