import { expect, test } from 'vitest';
import { bytesOf, firstDifferentToken } from './compare.js';

test.each([
  ['1 2\n', ' 1\r\n\t2', {}, true],
  ['Yes\n', 'YES', {}, true],
  ['Yes\n', 'YES', { caseSensitive: true }, false],
  ['É', 'é', {}, false],
  ['12', '1 2', {}, false],
  ['1', '1 1', {}, false],
  ['1 1', '1', {}, false],
  ['', '\n', {}, true],
  ['1\n', '1', { spaceSensitive: true }, false],
  ['1 2', '1\t2', { spaceSensitive: true }, false],
  ['1.0', '1', {}, false],
  ['0.0314', '3.14000e-2', { absolute: 0 }, true],
  ['100', '100.5', { absolute: 0.1 }, false],
  ['100', '100.5', { absolute: 0.1, relative: 0.01 }, true],
  ['0', '0.001', { relative: 0.01 }, false],
  ['1', 'nan', { absolute: 9 }, false],
  ['1', '0x1', { absolute: 9 }, false],
  ['0', '', { absolute: 9 }, false],
  ['1e999', '2e999', { relative: 0.1 }, false],
])('%j against %j under %j passes: %s', (want, got, rules, passes) => {
  expect(firstDifferentToken(bytesOf(want), bytesOf(got), rules) === undefined).toBe(passes);
});
