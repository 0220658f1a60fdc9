import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { layOut } from './layout.js';

const numbered = (count) => Array.from({ length: count }, (_, i) => `line ${i}`);
const page = { top: ['top', ''], body: numbered(30), bottom: ['keys'] };
const lines = (...args) => layOut(...args).text.split('\n');

test('a page never takes more rows than the window has', () => {
  const line = fc.string({
    unit: fc.constantFrom('a', ' ', '\t', 'é'),
    maxLength: 90,
    size: 'max',
  });
  const part = (maxLength) => fc.array(line, { maxLength, size: 'max' });
  const anyPage = fc.record({ top: part(4), body: part(12), bottom: part(4) });
  const size = fc.record({
    columns: fc.integer({ min: 10, max: 90 }),
    rows: fc.integer({ min: 1, max: 20 }),
  });
  fc.assert(
    fc.property(anyPage, size, fc.integer({ min: -5, max: 200 }), (each, window, scroll) => {
      const heights = lines(each, window, scroll).map((text) =>
        Math.max(1, Math.ceil(stringWidth(text) / window.columns)),
      );
      expect(heights.reduce((a, b) => a + b)).toBeLessThanOrEqual(window.rows);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('scrolling stops at the end, and says what is out of sight', () => {
  const window = { columns: 80, rows: 10 };
  expect(lines(page, window, 0).at(-2)).toMatch(/^↓ 24 more lines/);
  expect(lines(page, window, 99).slice(-3)).toEqual(['line 29', '↑ 24 lines above', 'keys']);
});

test('in a short window the top gives way to the body', () => {
  expect(lines(page, { columns: 80, rows: 4 }, 0)).toEqual([
    ...numbered(2),
    expect.stringContaining('28 more'),
    'keys',
  ]);
});

test('the line in focus is brought into view from either side', () => {
  for (const scroll of [0, 99])
    expect(lines({ ...page, focus: 15 }, { columns: 80, rows: 10 }, scroll)).toContain('line 15');
});
