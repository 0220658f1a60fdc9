// Drives a written site in Chromium, as a learner does.
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContext, chromium, type Page } from 'playwright-core';
import type { Attempt } from '../engine/authoring/attempt.js';
import { filesOf } from '../engine/course/outline.js';
import type { Program } from '../engine/program.js';
import { bundleAsSubmission, loadAttempts } from '../host/course/attempts.js';
import type { CourseJudge } from '../host/open-judge.js';
import { zipOf } from '../student/site/page/archive.js';

const PATIENCE_MS = 300_000;

export const launchChromium = (): Promise<Browser> =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });

export const siteUrl = (folder: string, id = '') => `${pathToFileURL(folder)}/index.html#${id}`;

export async function openSite(context: BrowserContext, url: string): Promise<Page> {
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(url);
  return page;
}

export async function typeCode(page: Page, code: string): Promise<void> {
  await page.getByRole('textbox', { name: /^Code of/ }).click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(code);
}

export const pressRun = (page: Page) =>
  page.getByRole('button', { name: 'Run', exact: true }).click();

/** The verdict, once its explanation is there too. */
export const shownVerdict = (page: Page) =>
  page.locator('[role=status][aria-busy=false]').innerText();

export async function run(page: Page, code?: string): Promise<string> {
  if (code !== undefined) await typeCode(page, code);
  await pressRun(page);
  return shownVerdict(page);
}

/** Gives what the page says of it. */
export async function upload(page: Page, name: string, bytes: Uint8Array): Promise<string> {
  await page.setInputFiles('#load', { name, mimeType: '', buffer: Buffer.from(bytes) });
  const said = await page.locator('#files[open] #files-said').innerText();
  await page.keyboard.press('Escape');
  return said;
}

export interface Known {
  name: string;
  program: Program;
  /** What the command line gives, as `verify` checks. */
  declared: Attempt;
}

/** The reference of an exercise, and then its attempts. */
export async function knownSubmissions(
  { course, sandbox }: CourseJudge,
  id: string,
): Promise<Known[]> {
  const program = await bundleAsSubmission(course, filesOf(id).reference);
  const attempts = await loadAttempts(course, id, sandbox);
  return [{ name: 'reference', program, declared: { verdict: 'accepted' } }, ...attempts];
}

export const declaredOutcome = ({ declared }: Known) =>
  declared.verdict === 'accepted' ? 'accepted' : `${declared.verdict} in ${declared.group}`;

/** Loads a program's files as a zip, and runs it up to its first failed group, or else to the end. */
export async function outcomeInPage(
  page: Page,
  id: string,
  { entry, sources }: Program,
): Promise<string> {
  // The backups of earlier programs would fill the storage.
  await page.evaluate(() => localStorage.clear());
  await upload(
    page,
    'work.zip',
    zipOf(new Map(sources).set(`${id}.ts`, `export * from './${entry}';`)),
  );
  await pressRun(page);
  const failed = page.locator('#status .groups .bad').first();
  await failed.or(page.locator('#status[aria-busy=false]')).first().waitFor();
  return page.evaluate(() => {
    const group = document.querySelector<HTMLElement>('#status .groups .bad')?.dataset;
    const status = document.getElementById('status')?.textContent ?? '';
    document.getElementById('stop')?.click();
    if (group) return `${group.verdict} in ${group.name}`;
    return /accepted\s+100\/100/i.test(status) ? 'accepted' : status;
  });
}
