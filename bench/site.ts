// The browser course: what its first screen loads, and from Run to the verdict, beside `watch`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { BrowserContext, Page } from 'playwright-core';
import { kitRoot } from '../judge/host/kit.js';
import { launchChromium, run, siteUrl, typeCode } from '../judge/testing/site.js';
import { type Figure, median, printFigures } from './figures.js';
import { PAUSE_MS, SAVES, startWatcher, timeSave, WARM_UPS } from './watch.js';
import { BIN, ID, MISTAKES, mistakeCode, withTwoFolders } from './wrong-answer.js';

const FIRST_SCREEN_BYTES = 1_500_000;
const WRONG = MISTAKES['wrong in the first group'];

/** With no ids, the whole course. */
export async function withSite(
  ids: string[],
  job: (folder: string, context: BrowserContext) => Promise<void>,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'bwt-kit-site-'));
  const browser = await launchChromium();
  try {
    execFileSync(process.execPath, [BIN, 'site', '--out', folder, ...ids], {
      cwd: kitRoot,
      stdio: 'pipe',
    });
    await job(folder, await browser.newContext({ offline: true }));
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

async function firstScreen(page: Page, folder: string): Promise<Figure> {
  const files = new Set<string>();
  page.on('request', (request) => files.add(request.url()));
  await page.goto(siteUrl(folder, ID));
  await run(page);
  const sizes = [...files]
    .filter((url) => url.startsWith('file:'))
    .map((url) => statSync(fileURLToPath(url)).size);
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  return {
    name: 'first screen, against 1.5 MB',
    value: bytes / FIRST_SCREEN_BYTES,
    target: { atMost: 1 },
    detail: `${(bytes / 1e6).toFixed(2)} MB in ${sizes.length} files, up to the first verdict`,
  };
}

/** Timed within the page, up to the frame that shows each, since the driver's polls are slow. */
async function timeRun(page: Page, mark: string) {
  await typeCode(page, mistakeCode(WRONG, mark));
  await sleep(PAUSE_MS);
  const times: { verdict: number; end: number } = await page.evaluate(`new Promise((resolve) => {
    const [status, start] = [document.getElementById('status'), performance.now()];
    document.getElementById('run').click();
    let verdict;
    const observer = new MutationObserver((changes) => {
      const isDone = changes.some(({ type }) => type === 'attributes');
      const hasVerdict = status.querySelector('.headline.bad');
      if (isDone) observer.disconnect();
      requestAnimationFrame(() => {
        if (hasVerdict) verdict ??= performance.now() - start;
        if (isDone) resolve({ verdict, end: performance.now() - start });
      });
    });
    observer.observe(status, { attributeFilter: ['aria-busy'], childList: true });
  })`);
  const verdict = await page.getByRole('status').innerText();
  if (!verdict.includes(mark) || !verdict.includes('Why'))
    throw new Error(`Unexpected: ${verdict}`);
  return times;
}

async function runToVerdict(page: Page, folder: string): Promise<Figure[]> {
  const watcher = startWatcher(folder, [BIN, 'watch', ID], 'Why: ');
  const saves: Awaited<ReturnType<typeof timeRun>>[][] = [];
  try {
    await watcher.terminal.shows(watcher.lastWords);
    for (let save = 0; save < WARM_UPS + SAVES; save++) {
      const mark = `save ${save};`;
      saves.push([await timeRun(page, mark), await timeSave(watcher, WRONG, mark)]);
    }
  } finally {
    await watcher.terminal.close('SIGTERM');
  }
  return (['verdict', 'end'] as const).map((until) => {
    const [site, watch] = [0, 1].map((side) =>
      median(saves.slice(WARM_UPS).map((both) => both[side][until])),
    );
    return {
      name: `Run to ${until === 'end' ? 'its cause' : 'the verdict'}, against watch`,
      value: site / watch,
      target: { atMost: 2 },
      detail: `${site.toFixed(0)} ms against ${watch.toFixed(0)} ms, medians of ${SAVES}, wrong in the first group`,
    };
  });
}

export function benchSite(): Promise<void> {
  return withSite([], (site, context) =>
    withTwoFolders(async (folder) => {
      const page = await context.newPage();
      printFigures('The browser course, in Chromium', [
        await firstScreen(page, site),
        ...(await runToVerdict(page, folder)),
      ]);
    }),
  );
}
