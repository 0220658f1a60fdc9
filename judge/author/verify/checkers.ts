import { singleCalls } from '../../engine/classes/steps.js';
import { filesOf } from '../../engine/course/outline.js';
import { inputSize } from '../../engine/course/test-case.js';
import type { Exercise } from '../../engine/environment.js';
import {
  type Collection,
  equal,
  isCollection,
  isList,
  isRecord,
} from '../../engine/values/compare.js';
import { checkAnswer, checkersOf } from '../../engine/verdicts/check-answer.js';
import type { Problem } from './problem.js';

type Spoil = (value: unknown) => unknown;

const CASES_TRIED = 40;

const rebuilt = (like: Collection, members: unknown) =>
  like instanceof Map ? new Map(members as [unknown, unknown][]) : new Set(members as unknown[]);

function emptied(value: unknown): unknown {
  if (isCollection(value)) return rebuilt(value, []);
  if (typeof value === 'string' || isList(value)) return value.slice(0, 0);
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, emptied(part)]));
  return typeof value === 'number' ? 0 : value;
}

/** Changes the middle of a value, with `change` for a number. */
function altered(value: unknown, change: (n: number) => number): unknown {
  if (typeof value === 'number') return change(value);
  if (typeof value === 'boolean') return !value;
  if (isCollection(value)) return rebuilt(value, altered([...value], change));
  if (isRecord(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [key, altered(part, change)]),
    );
  if (typeof value !== 'string' && !isList(value)) return value;
  const middle = value.length >> 1;
  if (typeof value === 'string')
    return value.slice(0, middle) + (value[middle] === '?' ? '!' : '?') + value.slice(middle + 1);
  return Array.from<unknown, unknown>(value, (item, i) =>
    i === middle ? altered(item, change) : item,
  );
}

function junkLike(example: unknown): Record<string, Spoil> {
  const nudged: Spoil = (value) => altered(value, (n) => n ^ 1);
  const fields = (isRecord(example) ? Object.keys(example).slice(0, 8) : []).map(
    (key): [string, Spoil] => [
      `an answer with its \`${key}\` altered`,
      (value) => (isRecord(value) ? { ...value, [key]: nudged(value[key]) } : value),
    ],
  );
  return {
    nothing: () => undefined,
    'an answer of the wrong type': (value) => (typeof value === 'string' ? 7 : 'seven'),
    'an empty answer': emptied,
    'an altered answer': nudged,
    'an answer with a NaN in it': (value) => altered(value, () => Number.NaN),
    'an answer with a huge negative number in it': (value) => altered(value, () => -(2 ** 31)),
    ...Object.fromEntries(fields),
  };
}

/**
 * Junk can be right by luck, so a kind of junk counts as accepted only if it passes every time.
 * A checker that throws on it ends this with a CourseError.
 */
export async function checkCheckers(exercise: Exercise, seed: string): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const group of exercise.groups) {
    const all = (await exercise.source.cases(group, seed))
      .flatMap(singleCalls)
      .filter(({ kind }) => kind !== 'throws');
    for (const fn of new Set(all.map((test) => test.fn))) {
      if (checkersOf(exercise, group, fn).length === 0) continue;
      const own = all.filter((test) => test.fn === fn).sort((a, b) => inputSize(a) - inputSize(b));
      const tests = own.filter(
        (test, i) =>
          i % Math.ceil(own.length / CASES_TRIED) === 0 && (i === 0 || inputSize(test) < 50_000),
      );
      const accepted = Object.entries(junkLike(tests[tests.length - 1].expected)).filter(
        ([, spoil]) => {
          const spoilt = tests.filter(({ expected }) => !equal(expected, spoil(expected)));
          const passes = spoilt.map((test) => ({
            test,
            flaw: checkAnswer(exercise, group, test, spoil(test.expected)),
          }));
          // In a round trip it is the decoder that catches junk.
          const calls = passes.filter(({ test }) => test.kind === 'call');
          return calls.length > 0 && calls.every(({ flaw }) => !flaw);
        },
      );
      if (accepted.length === 0) continue;
      const message = `In group ${group.name}, the checker of ${fn} accepts ${accepted.map(([kind]) => kind).join('; ')}. Make it test every part of the answer.`;
      problems.push({ file: filesOf(exercise.id).spec, message });
    }
  }
  return problems;
}

/** Only a warning, since nothing but a checker can say what an encoding is for. */
export async function warnOfIdleEncoders(exercise: Exercise, seed: string): Promise<string[]> {
  const passed = new Set<string>();
  const warnings: string[] = [];
  for (const group of exercise.groups) {
    const passes = (await exercise.source.cases(group, seed)).every(
      (test) => test.kind === 'round-trip' && !checkAnswer(exercise, group, test, test.args[0]),
    );
    if (!passes || !group.needs.every((name) => passed.has(name))) continue;
    passed.add(group.name);
    if (group.points === 0) continue;
    warnings.push(
      `The group ${group.name} can be passed by returning the input unchanged, both ways. Give the encoder a \`check\`, such as of its answer's size.`,
    );
  }
  return warnings;
}
