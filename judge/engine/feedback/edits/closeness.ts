import { isList, isRecord } from '../../values/compare.js';
import type { Finding } from '../../verdicts/executor.js';

const MOST_ITEMS = 64;
const mean = (values: number[]) =>
  values.reduce((sum, each) => sum + each, 0) / (values.length || 1);

/** The share of the longer list that the other has too, in any order. */
function overlap(a: string[], b: string[]): number {
  const left = [...b];
  const shared = a.filter((item) => left.includes(item) && left.splice(left.indexOf(item), 1));
  return shared.length / Math.max(1, a.length, b.length);
}

function likeness(expected: unknown, actual: unknown): number {
  if (expected === actual) return 1;
  if (typeof expected === 'number' && typeof actual === 'number')
    return 0.1 + 0.2 / (1 + (Math.abs(expected - actual) || 9));
  if (isRecord(expected) && isRecord(actual))
    return mean(Object.keys(expected).map((key) => likeness(expected[key], actual[key])));
  const bothTexts = typeof expected === 'string' && typeof actual === 'string';
  if (!bothTexts && !(isList(expected) && isList(actual))) return 0;
  const [want, got] = ([expected, actual] as string[]).map((all) =>
    Array.from<unknown>(all.slice(0, MOST_ITEMS)),
  );
  const single = bothTexts && want.length === 1 && got.length === 1;
  if (single) return 0.1;
  const neighbours = (all: unknown[]) => all.slice(1).map((item, i) => `${[item, all[i]].sort()}`);
  return mean([
    1 / (1 + Math.abs(want.length - got.length)),
    overlap(want.map(String), got.map(String)),
    overlap(neighbours(want), neighbours(got)),
    mean(want.map((item, i) => likeness(item, got[i]))),
  ]);
}

/** From 0 to 2, how near an answer is to being right. It guides the search for a second edit. */
export function closeness({ fault, test, stage }: Finding): number {
  if (!fault) return 2;
  if (!('actual' in fault)) return 0;
  return 0.2 + 0.8 * likeness(stage === 'decoding' ? test.args[0] : test.expected, fault.actual);
}
