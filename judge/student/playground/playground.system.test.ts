import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { openCourse } from '../../host/course/course.js';
import { kitRoot } from '../../host/kit.js';
import { cli, scratch, start, writeFiles } from '../../testing/scratch.js';

const DESKTOP = { viewport: { width: 1280, height: 720 } };
const PHONE = { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true };
const MARKUP = '<img src=x onerror=a()>';

const folder = scratch({ '<i>.txt': 'to and fro, '.repeat(200) });
const urlOf = (file) => pathToFileURL(join(folder, file)).href;
const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
const faults = [];

beforeAll(async () => {
  expect((await cli(folder, ['playground', '--out', 'page.html'])).code).toBe(0);
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => browser.close());

/** Any error in the page, and any request but the one for the page, fails the test. */
async function open(address, options = DESKTOP, file = 'page.html') {
  const page = await browser.newPage({ offline: true, reducedMotion: 'reduce', ...options });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('request', (request) => {
    if (!request.url().startsWith(urlOf(file))) faults.push(request.url());
  });
  await page.goto(urlOf(file) + address);
  return page;
}

const scrollsSideways = () => document.documentElement.scrollWidth > visualViewport.width + 1;

test.each([
  ['a projector', DESKTOP],
  ['a phone', PHONE],
])('every step of every view fits %s', async (_, options) => {
  const page = await open('', options);
  const ids = await page.$$eval('#view option', (all) => all.map(({ value }) => value));
  expect(ids.filter((id) => !id.includes('/'))).toEqual(openCourse().ids);
  for (const id of ids) {
    await page.selectOption('#view', id);
    const steps = await page.evaluate(() => {
      const [stage, next] = ['#stage', '#next'].map((name) => document.querySelector(name));
      return Array.from({ length: Number(document.querySelector('#step').max) + 1 }, () => {
        const boxes = [document.documentElement, stage, ...stage.querySelectorAll('figure')];
        const step = {
          drawn: boxes.length > 2,
          cutOff:
            stage.scrollHeight > stage.clientHeight + 1 ||
            boxes.some((box) => box.scrollWidth > box.clientWidth + 1),
        };
        next.click();
        return step;
      });
    });
    expect(steps.length, id).toBeGreaterThan(1);
    expect(steps, id).toEqual(steps.map(() => ({ drawn: true, cutOff: false })));
  }
});

test('buttons and keys step back and forth, but not while typing', async () => {
  const page = await open('#inverse-stable-sort');
  const after = async (action) => action.then(() => page.textContent('#count'));
  expect(await after(page.click('#next'))).toBe('2 / 7');
  expect(await after(page.keyboard.press('ArrowRight'))).toBe('3 / 7');
  expect(await after(page.click('#back'))).toBe('2 / 7');
  expect(await after(page.keyboard.press('End'))).toBe('7 / 7');
  expect(await after(page.keyboard.press('PageDown'))).toBe('7 / 7');
  expect(await after(page.press('[name=text]', 'ArrowLeft'))).toBe('7 / 7');
  await page.keyboard.press('Enter');
  expect(await after(page.keyboard.press('Home'))).toBe('1 / 7');
});

test('a typed text is drawn, comes along to another algorithm, and is kept in the address', async () => {
  const page = await open('#forward:3');
  await page.fill('[name=text]', 'HUGENDUBEL');
  expect(await page.textContent('#note')).toContain('UNBGULEEDH with index 5');
  await page.selectOption('#view', 'sentinel');
  expect(await page.inputValue('[name=text]')).toBe('HUGENDUBEL');

  await page.fill('[name=text]', 'a&b=#? é%');
  await page.click('#next');
  const shared = await open(new URL(page.url()).hash);
  expect(await shared.inputValue('[name=text]')).toBe('a&b=#? é%');
  expect(await shared.textContent('#count')).toBe('2 / 3');
  expect(await shared.textContent('main')).toBe(await page.textContent('main'));
});

test('a damaged address opens the first view', async () => {
  const page = await open('#no-such:x?%');
  expect(await page.inputValue('#view')).toBe('rotation-table');
  expect(await page.textContent('#count')).toBe('1 / 2');
});

test('the arrow in focus joins the two symbols in focus', async () => {
  const page = await open('#inverse-stable-sort:4');
  const arrow = await page.$eval('.arrow.focus path', (path) =>
    [0, path.getTotalLength()].map(
      (at) => path.getPointAtLength(at).matrixTransform(path.getScreenCTM()).y,
    ),
  );
  // Row 5 of F leads to row 1 of L.
  const [to, from] = await page.$$eval('table .cell.focus', (cells) =>
    cells.map((cell) => cell.getBoundingClientRect()).map(({ y, height }) => y + height / 2),
  );
  expect(await page.locator('.gap .arrow').count()).toBe(6);
  expect(Math.abs(arrow[0] - from)).toBeLessThan(4);
  expect(Math.abs(arrow[1] - to)).toBeLessThan(4);
});

test("the challenge's slider splits and joins the cycles", async () => {
  const page = await open('#invertible-values');
  const counts = [];
  for (const stop of ['0', '2', '3', '4']) {
    await page.fill('#stop', stop);
    counts.push(await page.locator('.cycles svg').count());
  }
  expect(counts).toEqual([1, 3, 2, 1]);
  expect(await page.textContent('#title')).toBe('The blank is 7–8: 1 cycle');
});

test('typed text stays text, in a picture, in a message and from an address', async () => {
  const page = await open(`#forward/context:9?${new URLSearchParams({ passage: MARKUP })}`);
  expect(await page.textContent('.passage')).toBe(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
  await page.selectOption('#view', 'inverse-stable-sort');
  await page.fill('[name=index]', MARKUP);
  expect(await page.textContent('#note')).toContain(MARKUP);
  expect(await page.locator('img').count()).toBe(0);
});

test('an input that cannot be drawn says why, until it is mended', async () => {
  const page = await open('#sentinel');
  await page.fill('[name=text]', 'a$');
  expect(await page.textContent('#note')).toContain('end marker');
  await page.fill('[name=text]', 'a');
  expect(await page.locator('#stage tbody tr').count()).toBe(2);
});

test.each(['light', 'dark'])('in %s mode every mark is easy to read', async (colorScheme) => {
  const page = await open('#inverse-stable-sort:4', { ...DESKTOP, colorScheme });
  const luminance = (rgb) =>
    [0.2126, 0.7152, 0.0722].reduce(
      (sum, weight, i) => sum + weight * ((rgb.match(/\d+/g)[i] / 255 + 0.055) / 1.055) ** 2.4,
      0,
    );
  const coloursOf = (selector) =>
    page.$eval(selector, (element) => {
      const { color, backgroundColor } = getComputedStyle(element);
      return [color, backgroundColor];
    });
  for (const selector of ['main', '.cell.focus', '.cell.primary', '.cell.secondary']) {
    const [low, high] = (await coloursOf(selector)).map(luminance).sort((a, b) => a - b);
    expect((high + 0.05) / (low + 0.05), selector).toBeGreaterThan(4.5);
  }
  expect(luminance((await coloursOf('main'))[1]) < 0.5).toBe(colorScheme === 'dark');
});

test("the lab's page has its charts, and fits a phone", async () => {
  expect((await cli(folder, ['lab', '<i>.txt', '--out', 'lab.html'])).code).toBe(0);
  const page = await open('', PHONE, 'lab.html');
  expect(await page.locator('h2').allTextContents()).toContain('<i>.txt');
  expect(await page.locator('.bars').count()).toBe(3);
  expect(await page.locator('.plot polyline').count()).toBe(2);
  expect(await page.textContent('main')).not.toMatch(/open|left out/);
  expect(await page.evaluate(scrollsSideways)).toBe(false);
});

test('a handout has the pictures, and a lab that fills in as its exercises pass', async () => {
  const handout = join(folder, 'handout');
  expect((await cli(folder, ['handout', handout, 'sentinel', 'run-length'])).code).toBe(0);
  symlinkSync(join(kitRoot, 'node_modules'), join(handout, 'node_modules'), 'junction');
  const inHandout = (...words) =>
    start(process.execPath, ['bin/bwt-kit.js', ...words], { cwd: handout }).done;
  expect((await inHandout('explain', 'sentinel', 'a b')).stdout).toContain('transform is ba$␣.');

  await inHandout('playground', '--out', '../handout.html');
  const page = await open('#sentinel:3', DESKTOP, 'handout.html');
  expect(await page.textContent('#note')).toContain('elo$gog');

  expect((await inHandout('lab')).stdout).toMatch(/run-length +│ +open +open/);
  writeFiles(handout, {
    'work/run-length.ts': readFileSync(join(kitRoot, 'solutions/run-length.ts')),
  });
  expect((await inHandout('lab')).stdout).toMatch(/run-length +│ +100\.0% +open .* yours/);
});
