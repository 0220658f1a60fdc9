import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { literal } from '../../engine/values/literal.js';
import { scratch } from '../../testing/scratch.js';
import { argumentsFor, gatherInputs } from './arguments.js';
import { parseValue } from './parse-value.js';

const BYTES = Uint8Array.of(0);
const convert = (models, words, from = {}) =>
  argumentsFor('f', gatherInputs(words, from), { args: models, required: models.length });
const fileOf = (content) => join(scratch({ input: content }), 'input');

test('whatever the feedback writes is read back', () => {
  const value = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.uint8Array(),
    fc.int32Array(),
    fc.bigInt(),
    fc.array(
      fc.record({ a: fc.integer(), 'b c': fc.option(fc.boolean()) }, { noNullPrototype: true }),
    ),
  );
  fc.assert(
    fc.property(value, (each) => {
      expect(parseValue(literal(each))).toEqual({ value: each });
    }),
    { seed: 1 },
  );
});

test.each(['banana', 'process.exit(1)', '1 + 1', '[1,,2]', '{...a}', '1 // one', ''])(
  '%j is no value',
  (text) => expect(parseValue(text)).toBeUndefined(),
);

describe('a word', () => {
  test.each([
    ['text', '123', '123'],
    ['text', '[1]', '[1]'],
    ['text', "'tis'", "'tis'"],
    ['text', '"a\\n"', 'a\n'],
    ['text', '', ''],
    [BYTES, 'é1', Uint8Array.of(195, 169, 49)],
    [BYTES, '12', Uint8Array.of(49, 50)],
    [BYTES, '[1, 255]', Uint8Array.of(1, 255)],
    [0, '-3', -3],
    [['a'], '["an", "na"]', ['an', 'na']],
    [undefined, '7', 7],
    [undefined, 'seven', 'seven'],
  ])('for an argument like %j reads %j as %j', (model, word, value) => {
    expect(convert([model], [word])).toEqual([value]);
  });

  test.each([
    [0, 'x', /should be a number/],
    [BYTES, '[256]', /should be a Uint8Array/],
    [[1], '1,2', /should be an array, such as \[1\]/],
  ])('for an argument like %j is refused if it is %j', (model, word, message) => {
    expect(() => convert([model], [word])).toThrow(message);
  });

  test('is asked for if it is missing', () => {
    expect(() => convert(['', 0], ['a'])).toThrow(/needs 2 arguments.*a string, then a number/);
  });
});

describe('a file', () => {
  test('comes first, as bytes, text or JSON', () => {
    const file = fileOf('[1]');
    expect(convert([BYTES, 0], ['9'], { file })).toEqual([Uint8Array.of(91, 49, 93), 9]);
    expect(convert([''], [], { file })).toEqual(['[1]']);
    expect(convert([[0]], [], { file })).toEqual([[1]]);
  });

  test('of arguments gets back the types that JSON lost', () => {
    const args = fileOf('[[1, 2], "12", "\\"a\\""]');
    expect(convert([BYTES, 0n, ''], [], { args })).toEqual([Uint8Array.of(1, 2), 12n, '"a"']);
  });

  test('that cannot be used is refused with the reason', () => {
    expect(() => convert([''], [], { file: fileOf(Buffer.of(255)) })).toThrow(/not UTF-8/);
    expect(() => convert([''], [], { file: join(scratch(), 'no') })).toThrow(/There is no file/);
    expect(() => convert([''], [], { file: scratch() })).toThrow(/is a folder/);
    expect(() => convert([''], [], { args: fileOf('{}') })).toThrow(/should hold an array/);
    expect(() => convert([''], [], { args: fileOf('[') })).toThrow(/should hold JSON/);
    expect(() => convert([''], ['a'], { args: fileOf('[]') })).toThrow(/gives all the arguments/);
  });
});

test('a run is read as the feedback writes it', () => {
  expect(parseValue('new Uint8Array(3).fill(7)').value).toEqual(Uint8Array.of(7, 7, 7));
  expect(parseValue('Uint8Array.of(...new Array(2).fill(7), 1)').value).toEqual(
    Uint8Array.of(7, 7, 1),
  );
  expect(parseValue('"a".repeat(3) + "b"').value).toBe('aaab');
  expect(parseValue('"a".repeat(1e12)')).toBeUndefined();
});
