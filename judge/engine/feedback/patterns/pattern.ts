// When does it fail? The simplest trait that separates the failures from the passes.
import { isSequence } from '../../classes/sequence.js';
import type { Exercise } from '../../environment.js';
import { count } from '../../values/literal.js';
import { generalTraits, type Sample, type Trait } from './traits.js';

export interface Pattern {
  words: string;
  /** It leaves most of the question open, so it is only better than nothing. */
  isFaint: boolean;
  /** What such failures usually come of, if all of them have the trait. */
  diagnosis?: string;
}

/** A trait must tell this many bits more about which cases fail than it takes to name it. */
const LEAST_GAIN = 2;

/** The bits that it takes to say which `some` of `all` cases fail. */
function bits(some: number, all: number): number {
  let sum = 0;
  for (let i = 0; i < Math.min(some, all - some); i++) sum += Math.log2((all - i) / (i + 1));
  return sum;
}

function split(samples: Sample[], trait: Trait) {
  const tally = (has: boolean) => {
    const own = samples.filter(({ uncounted }, i) => !uncounted && trait.has[i] === has);
    return { all: own.length, failing: own.filter(({ fails }) => fails).length };
  };
  const [inside, outside] = [tally(true), tally(false)];
  const before = bits(inside.failing + outside.failing, inside.all + outside.all);
  const gain =
    before - bits(inside.failing, inside.all) - bits(outside.failing, outside.all) - trait.cost;
  const isNeeded = outside.failing === 0 && inside.failing >= inside.all / 5;
  const isEnough = inside.failing === inside.all && outside.failing <= outside.all / 2;
  const holds =
    trait.has[0] &&
    inside.failing > 0 &&
    outside.all > 0 &&
    (isNeeded || isEnough) &&
    gain >= LEAST_GAIN;
  return holds ? [{ trait, inside, outside, gain, before }] : [];
}

function bestSplit(samples: Sample[], own: Trait[]) {
  if (samples.every(({ fails }) => fails) || isSequence(samples[0].test)) return undefined;
  const all = [...own, ...generalTraits(samples)].flatMap((trait) => split(samples, trait));
  return all.sort((a, b) => b.gain - a.gain).at(0);
}

/** Whether the failures are just the cases that have some simple trait. */
export function isOneKind(samples: Sample[]): boolean {
  const best =
    samples.some(({ fails }) => fails) &&
    bestSplit(
      samples.toSorted((a, b) => Number(b.fails) - Number(a.fails)),
      [],
    );
  return !!best && best.outside.failing === 0 && best.inside.failing === best.inside.all;
}

function specTraits({ functions, runChecker }: Exercise, samples: Sample[]): Trait[] {
  const { fn } = samples[0].test;
  return (functions[fn]?.traits ?? []).map(({ where, test, diagnosis }) => {
    const copies = structuredClone(samples.map(({ test }) => test.args));
    const has = runChecker(fn, () => copies.map((args) => test(...args) === true));
    return { words: where, cost: 1, has, diagnosis };
  });
}

/** The first sample is the shown call, and the trait holds for it. */
export function findPattern(exercise: Exercise, samples: Sample[]): Pattern | undefined {
  const best = bestSplit(samples, specTraits(exercise, samples));
  if (!best) return undefined;
  const { trait, inside, outside, gain, before } = best;
  const these =
    inside.all === 1
      ? 'the one case'
      : `${inside.failing === inside.all ? 'all' : `${count(inside.failing)} of the`} ${count(inside.all)} cases`.replace(
          'all 2 ',
          'both ',
        );
  const others =
    outside.all === 1
      ? 'not on the other one'
      : `on ${outside.failing === 0 ? 'none' : count(outside.failing)} of the other ${count(outside.all)}`;
  const isSure = outside.failing === 0 && inside.failing >= Math.max(2, inside.all / 2);
  return {
    words: `It fails on ${these} where ${trait.words}, and ${others}.`,
    isFaint: gain < before / 4,
    diagnosis: isSure ? trait.diagnosis : undefined,
  };
}
