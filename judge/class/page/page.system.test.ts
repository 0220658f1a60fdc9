import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { course } from '../../testing/downloads.js';
import { cli, scratch } from '../../testing/scratch.js';
import { SUMS, UNSIGNED_SUMS } from '../../testing/toy-course.js';

const MARKUP = '</script><!-- details --><img src=x onerror=console.log(1)>';
const folder = scratch({
  'class/1/sums.ts': SUMS,
  'class/2/sums.ts': `// ${MARKUP}\n${UNSIGNED_SUMS}`,
  'class/3/sums.ts': `export function sums() {\n  console.log('${MARKUP}');\n  throw new Error('${MARKUP}');\n}`,
  'roster.csv': `id,name\n1,Student Á\n2,Student B\n3,${MARKUP}\n4,Student D\n`,
  'overrides.csv': `student,score,reason\n4,9.5,${MARKUP}\n`,
});
const url = pathToFileURL(join(folder, 'out/class.html')).href;
const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
const faults = [];

beforeAll(async () => {
  const inputs = ['--roster', 'roster.csv', '--overrides', 'overrides.csv', '--only', 'sums'];
  const { code, stderr } = await cli(folder, [
    '--course',
    course.root,
    'grade',
    'class',
    '--out',
    'out',
    ...inputs,
  ]);
  expect(code, stderr).toBe(0);
});
afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(() => browser.close());

/** Any error in the page, and any request but the one for the page, fails the test. */
async function open(options) {
  const page = await browser.newPage({ offline: true, ...options });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
  await page.goto(url);
  return page;
}
const shown = (page) => page.locator('tbody tr:visible th').allTextContents();

test('the students can be searched and sorted', async () => {
  const page = await open();
  await page.getByRole('searchbox').fill('student a');
  expect(await shown(page)).toEqual(['Student Á']);
  await page.getByRole('searchbox').fill('');
  await page.getByRole('button', { name: 'Mark' }).click();
  expect(await shown(page)).toEqual([MARKUP, 'Student B', 'Student D', 'Student Á']);
  await page.getByRole('button', { name: 'Mark' }).click();
  expect((await shown(page)).slice(0, 2)).toEqual(['Student Á', 'Student D']);
});

test('a mistake leads to who made it, with their code beside their feedback', async () => {
  const page = await open();
  const link = page
    .getByRole('listitem')
    .filter({ hasText: 'You drop the sign.' })
    .getByRole('link');
  for (const _ of ['once', 'and again']) {
    await link.click();
    await page.getByRole('dialog').waitFor();
    expect(await page.getByRole('dialog').innerText()).toMatch(
      /Student B.*wrong answer.*Math\.abs/s,
    );
    await page.keyboard.press('Escape');
    await page.waitForURL(url);
  }
});

test('names, code and prints stay text, and fit a phone', async () => {
  const page = await open({ viewport: { width: 360, height: 700 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.getByRole('row').getByRole('link', { name: MARKUP }).click();
  expect(await page.locator('.marked').textContent()).toBe(`  throw new Error('${MARKUP}');`);
  expect(await page.locator('dialog pre').textContent()).toContain(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
});
