// A part of the real course. `npm run site-attempts` runs every reference and attempt.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCourse } from '../../host/course/course.js';
import { kitRoot } from '../../host/kit.js';
import { withJudge } from '../../host/open-judge.js';
import { cli, scratch } from '../../testing/scratch.js';
import {
  declaredOutcome,
  knownSubmissions,
  launchChromium,
  openSite,
  outcomeInPage,
  run,
  siteUrl,
} from '../../testing/site.js';

const folder = scratch();
const browser = await launchChromium();
const open = async (id, options) =>
  openSite(await browser.newContext({ offline: true, ...options }), siteUrl(folder, id));
const knownOf = (id) =>
  withJudge(openCourse(kitRoot), { spares: 0 }, (judge) => knownSubmissions(judge, id));

beforeAll(async () => {
  expect((await cli(kitRoot, ['site', '--out', folder, 'rotation-table', 'bzip2'])).code).toBe(0);
}, 600_000);
afterAll(() => browser.close());

test('the reference and the attempts of an exercise get the verdicts of the command line', async () => {
  const page = await open('rotation-table');
  const all = (await knownOf('rotation-table')).filter(({ name }) => !name.includes('restyled'));
  const outcomes = [];
  for (const { name, program } of all)
    outcomes.push([name, await outcomeInPage(page, 'rotation-table', program)]);
  expect(outcomes.length).toBeGreaterThan(5);
  expect(outcomes).toEqual(all.map((known) => [known.name, declaredOutcome(known)]));
});

test('one click draws the failing input, and nothing scrolls sideways on a tablet', async () => {
  const page = await open('rotation-table', { viewport: { width: 768, height: 1024 } });
  const [, text] = /rotationTable\("(.+?)"\)/.exec(
    await run(page, 'export const rotationTable = (t) => t ? [t] : [];'),
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(768);
  await page.getByRole('button', { name: 'Draw the steps' }).click();
  const field = page.frameLocator('#steps iframe').locator('#fields [name=text]');
  expect(await field.inputValue()).toBe(text);
  await field.press('Escape');
  await page.locator('#steps').waitFor({ state: 'hidden' });
});

test('files that import each other pass bzip2, and write a file that the real bzip2 opens', async () => {
  const [page, [reference]] = [await open('bzip2'), await knownOf('bzip2')];
  expect(await outcomeInPage(page, 'bzip2', reference.program)).toBe('accepted');

  const buffer = Buffer.from('to and fro, '.repeat(2000));
  await page.getByRole('tab', { name: 'Your own input' }).click();
  await page.setInputFiles('#own-file', { name: 'notes.txt', mimeType: '', buffer });
  await page.getByText('bytes of notes.txt').waitFor();
  await page.getByRole('button', { name: 'compress', exact: true }).click();
  await page.getByRole('button', { name: 'Try it' }).click();
  const saving = page.getByRole('button', { name: 'Download notes.txt.bz2' }).click();
  const [download] = await Promise.all([page.waitForEvent('download'), saving]);
  expect(execFileSync('bzip2', ['-dc'], { input: readFileSync(await download.path()) })).toEqual(
    buffer,
  );
});
