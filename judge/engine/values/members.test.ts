import { expect, test } from 'vitest';
import { seededRandom } from '../authoring/random.js';
import { conform, equal, firstDifference, partAt } from './compare.js';
import { decode } from './decode.js';
import { encode } from './encode.js';
import { excerpt } from './excerpt.js';
import { ANSWER_LIMIT } from './format.js';
import { fromJson, toJson } from './json.js';
import { literal, pathLiteral } from './literal.js';

const set = (...members) => new Set(members);
const map = (...entries) => new Map(entries);

function anyValue(random, depth = 3) {
  const parts = () => Array.from({ length: random.int(0, 4) }, () => anyValue(random, depth - 1));
  const makers = [
    () => random.int(0, 5),
    () => random.string(1, 'ab'),
    () => parts(),
    () => ({ a: anyValue(random, depth - 1), b: random.int(0, 1) }),
    () => new Set(parts()),
    () => new Map(parts().map((key) => [key, anyValue(random, depth - 1)])),
  ];
  return random.pick(depth > 0 ? makers : makers.slice(0, 2))();
}

/** The same value with each Map and Set in another order, and each number changed by `nudge`. */
function restyled(value, random, nudge) {
  const again = (part) => restyled(part, random, nudge);
  if (typeof value !== 'object') return typeof value === 'number' ? nudge(value) : value;
  if (Array.isArray(value)) return value.map(again);
  if (value instanceof Map || value instanceof Set)
    return new value.constructor(random.shuffle(value).map(again));
  return { b: again(value.b), a: again(value.a) };
}

test('Maps and Sets survive the codec, literals and JSON, and are equal in any order', () => {
  const random = seededRandom('members');
  for (let i = 0; i < 200; i++) {
    const value = anyValue(random);
    expect(decode(encode(value, ANSWER_LIMIT), ANSWER_LIMIT)).toEqual(value);
    expect(literal(new Function(`return ${literal(value)}`)())).toBe(literal(value));
    expect(literal(fromJson(JSON.parse(toJson(value)), value))).toBe(literal(value));
    expect(
      equal(
        value,
        restyled(value, random, (n) => n),
      ),
    ).toBe(true);
    const noisy = restyled(value, random, (n) => n + (random.float() - 0.4) * 1e-10);
    expect(equal(value, noisy, 1e-9)).toBe(true);
    const far = restyled(value, random, (n) => n + 1e-6);
    expect(equal(value, far, 1e-9)).toBe(!/\d/.test(literal(value)));
  }
});

test.each([
  [set(1, 2), set(2), '.has(1)'],
  [set(1), set(1, '1'), '.has("1")'],
  [set([1], [1]), set([1]), '.has([1])'],
  [set([1], [2]), set([2], [1], [1]), '.has([1])'],
  [map(['a', undefined]), map(), '.has("a")'],
  [{ m: map(['a', [1, 2]]) }, { m: map(['a', [1, 3]]) }, '.m.get("a")[1]'],
  [map([[0, 1], 5]), map([[0, 1], 6]), '.get([0, 1])'],
  [set(), map(), ''],
  [set(1), [1], ''],
  [{}, map(), ''],
])('%o and %o differ at %s', (expected, actual, where) => {
  expect(pathLiteral(firstDifference(expected, actual))).toBe(where);
});

test.each([
  [1e9, 1e9 + 0.5, 1e-9, true],
  [1e9, 1e9 + 0.5, { absolute: 1e-9 }, false],
  [1e-30, 0, 1e-9, true],
  [1e-30, 0, { relative: 1e-9 }, false],
  [0.3, 0.1 + 0.2, 0, false],
  [1, Number.NaN, 9, false],
  [Number.POSITIVE_INFINITY, 1e308, 9, false],
  [1, '1', 9, false],
  [Float64Array.of(0.3), [0.1 + 0.2], 1e-9, true],
])('%o against %o, within %o: %s', (expected, actual, tolerance, passes) => {
  expect(equal(expected, actual, tolerance)).toBe(passes);
});

test('a checker gets the types of the reference within a Map too', () => {
  const model = map(['a', Uint8Array.of(1)]);
  expect(conform(map(['b', [2]]), model)).toEqual({ value: map(['b', Uint8Array.of(2)]) });
  const wrong = map(['b', 'two']);
  expect(partAt(wrong, conform(wrong, model).misfit)).toBe('two');
});

test('an excerpt shows the members around the one that is missing', () => {
  const all = new Set(seededRandom('excerpt').shuffle(Array(1000).keys()));
  all.delete(500);
  expect(excerpt(all, [{ member: 500 }])).toMatch(/^new Set\(\[…, .*499, 501, .*…\]\)$/);
  const few = set(-Math.SQRT2, Math.SQRT1_2);
  expect(excerpt(few, [{ member: 9 }])).toBe(literal(few));
});

test('deep members, and very many that do not belong, are compared in good time', () => {
  const nested = (leaf) => Array.from({ length: 60 }).reduce((inner) => set({ inner }), leaf);
  expect([equal(nested(1), nested(1)), equal(nested(1), nested(2))]).toEqual([true, false]);
  const pairs = (from, to) => new Set(Array.from({ length: to - from }, (_, i) => [from + i, 0]));
  for (const tolerance of [undefined, 1e-9])
    expect(firstDifference(pairs(0, 10_000), pairs(-10_000, 10_000), tolerance)).toEqual([
      { member: [-10_000, 0] },
    ]);
});
