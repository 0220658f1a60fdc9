import { expect, test } from 'vitest';
import { digest as portable } from '../engine/values/digest.js';
import { digest, seal, unseal } from './cache.js';

test("Node's digest and the engine's agree, since stored fingerprints come from both", () => {
  const parts = ['', 'é€😀', '\ud800', 'a'.repeat(1000)];
  expect(digest(...parts)).toBe(portable(...parts));
  expect(digest('ab', 'c')).not.toBe(digest('a', 'bc'));
});

test('an entry opens only whole, and under its own name', () => {
  const sealed = seal('one', Buffer.from('text'));
  expect(unseal('one', sealed).toString()).toBe('text');
  expect([unseal('two', sealed), unseal('one', sealed.subarray(0, -1))]).toEqual([
    undefined,
    undefined,
  ]);
});
