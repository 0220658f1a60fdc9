import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { cli, scratch, writeFiles } from '../../testing/scratch.js';
import {
  launchChromium,
  openSite,
  pressRun,
  run,
  shownVerdict,
  siteUrl,
  typeCode,
  upload,
} from '../../testing/site.js';
import { SECRETS, SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';

const MARKUP = '<img src=x onerror=alert(1)>';
// A browser goes by the wall clock, which a busy machine inflates.
const SPEC = TOY_FILES['fixtures/sums/spec.ts'].replaceAll('timeMs: 400', 'timeMs: 1000');
const course = toyCourse({ 'fixtures/sums/spec.ts': SPEC });
const folder = scratch();
const browser = await launchChromium();
const faults = [];

const writeSite = async (out) => expect((await cli(course, ['site', '--out', out])).code).toBe(0);
beforeAll(() => writeSite(folder));
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => browser.close());

/** Any error or alert in a page fails the test. */
async function newContext(options = { offline: true }) {
  const context = await browser.newContext(options);
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('dialog', (dialog) => dialog.accept().then(() => faults.push(dialog.type())));
  return context;
}
const open = async (id = 'sums') => openSite(await newContext(), siteUrl(folder, id));
const button = (page, name) => page.getByRole('button', { name }).first();
const codeIn = async (page) => `${(await page.locator('.cm-line').allTextContents()).join('\n')}`;

test('from disk, by keyboard: a mistake is explained and marked, and then the exercise is solved', async () => {
  const page = await open();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Control+Enter');
  expect(await shownVerdict(page)).toContain('sums is not written yet');
  expect(await page.locator('.cm-suspect').textContent()).toContain('TODO');
  expect(await run(page, UNSIGNED_SUMS)).toMatch(
    /wrong answer.*sums\(\[-2\]\).*You drop the sign/is,
  );

  await button(page, 'Get a hint').click();
  expect(await page.locator('.hint').allTextContents()).toEqual([
    expect.stringContaining('First.'),
  ]);
  expect(await run(page, SUMS)).toMatch(/accepted\s+100\/100/i);
  await page.getByRole('link', { name: 'Next: secrets' }).click();
  await page.getByRole('heading', { name: 'About secrets' }).waitFor();
  expect(await run(page, SECRETS)).toMatch(/accepted\s+100\/100/i);
  expect(await page.locator('#total').textContent()).toBe('2 of 2 solved');
});

test('an unforeseen mistake gets its line marked, and its mending edit on request', async () => {
  const page = await open();
  const code = `export const START = 0;
export function sums(numbers: number[]): number[] {
  const all: number[] = [];
  for (let i = START, total = 0; i <= numbers.length; i++) all.push((total += numbers[i]));
  return all;
}`;
  expect(await run(page, code)).toContain('sums.ts:4');
  expect(await page.locator('.cm-suspect').textContent()).toContain('i <= numbers.length');
  await page.getByText('Show the small change').click();
  expect(await shownVerdict(page)).toContain('i < numbers.length');
});

test('an endless loop is stopped, by the limit or by Stop, and its prints are kept', async () => {
  const page = await open();
  await typeCode(page, "export function sums() { console.log('looping'); for (;;); }");
  await pressRun(page);
  await button(page, 'Stop').click();
  expect(await shownVerdict(page)).toContain('You stopped it');
  expect(await run(page)).toMatch(/time limit.*a loop that never ends.*looping/is);
});

test("a learner's text stays text, and their code reaches neither the storage nor eval", async () => {
  const page = await open();
  const code = `export function sums() { console.log('${MARKUP}', typeof localStorage, typeof fetch);\n throw new Error('${MARKUP}'); }`;
  expect(await run(page, code)).toContain(`${MARKUP} undefined undefined`);
  expect(await page.locator('img[src=x]').count()).toBe(0);
  expect(await run(page, "export const sums = () => eval('1');")).toContain('does not allow eval');
});

test('demos for Node, and its modules that a solution may use, pass here too', async () => {
  const code = `import assert from 'node:assert';
    import fs from 'fs';
    import { inspect } from 'node:util';
    import * as readline from 'node:readline';
    ${SUMS}
    assert.deepStrictEqual(sums([...Buffer.from('ab')]), [97, 195]);
    assert.equal(inspect(new Set([1])), 'Set(1) { 1 }');
    if (require.main === module || process.argv[2]) console.log(fs.readFileSync(0));
    readline.createInterface({ input: process.stdin }).on('line', console.log);`;
  expect(await run(await open(), code)).toMatch(/accepted\s+100\/100/i);
});

test('an input of your own gives its answer and its prints', async () => {
  const page = await open();
  await typeCode(page, SUMS.replace('let total', 'console.log({ numbers });\n  let total'));
  await page.getByRole('tab', { name: 'Your own input' }).click();
  await page.locator('#examples button').waitFor();
  expect(await page.inputValue('#own-source')).toBe('sums([5, -2, 4])');
  await page.fill('#own-source', 'const list = [1, 2, 3];\nsums(list)');
  await button(page, 'Try it').click();
  await page.locator('#own-answer pre').first().waitFor();
  expect(await page.locator('#own-answer pre').allTextContents()).toEqual([
    '[1, 3, 6]',
    '{ numbers: [ 1, 2, 3 ] }',
  ]);
});

test('under a path of a host, work survives a second tab, a reset and an update of the site', async () => {
  const hosted = scratch();
  await writeSite(hosted);
  const server = createServer(({ url }, response) => {
    const file = url.replace('/a/course/', '') || 'index.html';
    response.setHeader('Content-Type', file.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(url.startsWith('/a/course/') ? readFileSync(join(hosted, file)) : '');
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  try {
    const [context, url] = [
      await newContext({}),
      `http://127.0.0.1:${server.address().port}/a/course/`,
    ];
    const [first, second] = [await openSite(context, url), await openSite(context, url)];
    await typeCode(first, SUMS);
    await expect.poll(() => codeIn(second), { timeout: 60_000 }).toBe(SUMS);
    await button(second, 'Reset').click();
    await expect.poll(() => codeIn(first), { timeout: 60_000 }).toContain('TODO');
    await button(first, 'My files').click();
    await button(first, /^Restore sums.ts/).click();

    writeFiles(course, {
      'exercises/course.json': TOY_FILES['exercises/course.json'].replace('Toys', 'Games'),
    });
    await writeSite(hosted);
    await first.reload();
    expect([await first.title(), await codeIn(first)]).toEqual(['About sums · Games', SUMS]);
    expect(await run(first)).toMatch(/accepted\s+100\/100/i);
  } finally {
    server.close();
  }
});

test('a download is taken by check and by grade as it is, and loads in another browser', async () => {
  const [page, out] = [await open(), scratch()];
  await upload(page, 'adding.ts', Buffer.from(SUMS));
  await typeCode(page, "export { sums } from './adding.js';");
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download my work').click(),
  ]);
  const zip = join(out, 'class', 'student-a.zip');
  mkdirSync(join(out, 'class'));
  writeFileSync(zip, readFileSync(await download.path()));

  expect((await cli(course, ['check', 'sums', '--from', zip])).stdout).toContain(
    'accepted, 100/100',
  );
  await cli(course, ['grade', join(out, 'class'), '--out', join(out, 'marks'), '--only', 'sums']);
  expect(readFileSync(join(out, 'marks/gradebook.csv'), 'utf8')).toMatch(/student-a,.*100/);
  const other = await open();
  expect(await upload(other, 'my-work.zip', readFileSync(zip))).toContain(
    'Loaded adding.ts, sums.ts',
  );
  expect(await run(other)).toMatch(/accepted\s+100\/100/i);
});

test.each([
  [
    'refuses storage',
    "Object.defineProperty(window, 'localStorage', { get() { throw new Error(); } })",
  ],
  ['is full', 'Storage.prototype.setItem = () => { throw new Error(); }'],
])('the page says so if the browser %s, and still judges', async (words, script) => {
  const context = await newContext();
  await context.addInitScript(script);
  const page = await openSite(context, siteUrl(folder));
  expect(await run(page, SUMS)).toMatch(/accepted\s+100\/100/i);
  expect(await page.getByRole('alert').textContent()).toContain(words);
});

test("an instructor's class exercise, given file and data file work, and a program is named", async () => {
  const own = toyCourse({
    'exercises/sums/adding.ts': 'export const add = (a: number, b: number) => a + b;\n',
    'fixtures/sums/complaint.txt': 'the data file says no',
    'fixtures/sums/spec.ts': `import { readFileSync } from 'node:fs';
      const complaint = () => readFileSync(new URL('complaint.txt', import.meta.url), 'utf8');
      const functions = { sums: { check: (got, { expected }) => { const no = complaint(); return \`\${got}\` === \`\${expected}\` || no; } } };
      ${SPEC.replace('groups:', 'functions, groups:')}`,
  });
  for (const kind of ['class', 'program']) await cli(own, ['new', `my-${kind}`, '--kind', kind]);
  const { stderr } = await cli(own, ['site', '--out', 'site']);
  expect(stderr).toContain('my-program is left out, because it is a program');

  const page = await openSite(await newContext(), siteUrl(join(own, 'site'), 'sums'));
  expect(await run(page, UNSIGNED_SUMS)).toContain('The data file says no');
  const importing = `import { add } from './adding.js';\n${SUMS.replace('+= n', '= add(total, n)')}`;
  expect(await run(page, importing)).toMatch(/accepted\s+100\/100/i);
  await page.getByRole('tab', { name: 'adding.ts (read only)' }).click();
  expect(await codeIn(page)).toContain('a + b');

  await page.goto(siteUrl(join(own, 'site'), 'my-class'));
  await page.getByRole('tab', { name: 'my-class.ts' }).waitFor();
  const reference = readFileSync(join(own, 'solutions/my-class.ts'), 'utf8');
  expect(await run(page, reference)).toMatch(/accepted\s+100\/100/i);
  await page.getByRole('tab', { name: 'Your own input' }).click();
  await button(page, 'Try it').click();
  expect(await page.locator('#own-answer pre').textContent()).not.toBe('undefined');
});
