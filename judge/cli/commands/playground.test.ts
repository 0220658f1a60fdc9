import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../testing/scratch.js';
import { SUMS, toyCourse } from '../../testing/toy-course.js';
import { SUMS_TRACE } from '../../testing/toy-pictures.js';

const TRACE = 'fixtures/sums/trace.ts';

test('it writes one page, whose only script no trace can end, and may replace it', async () => {
  const course = toyCourse({ [TRACE]: SUMS_TRACE });
  const write = () => cli(course, ['playground', '--out', 'site/index.html']);
  expect([(await write()).code, (await write()).code]).toEqual([0, 0]);
  const html = readFileSync(join(course, 'site/index.html'), 'utf8');
  expect(html).toContain('Running sums');
  expect(html.match(/<\/script|<!--/g)).toEqual(['</script']);
  expect(html).not.toContain(course);
});

test.each([
  [{}, 'page.html', /no pictures.*trace\.ts/],
  [{ [TRACE]: `export * from 'node:fs';\n${SUMS_TRACE}` }, 'page.html', /cannot run in a browser/],
  [{ [TRACE]: SUMS_TRACE }, 'solutions', /is a folder/],
  [{ [TRACE]: SUMS_TRACE }, 'solutions/sums.ts', /not a page that bwt-kit wrote/],
])('fault %# is named, and loses nothing', async (changes, out, message) => {
  const course = toyCourse(changes);
  const { code, stderr } = await cli(course, ['playground', '--out', out]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(readFileSync(join(course, 'solutions/sums.ts'), 'utf8')).toBe(SUMS);
});
