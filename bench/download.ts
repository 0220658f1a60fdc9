// Grades a Canvas download of 2,000 students and one of 200, and opens the larger one's page.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import { chromium } from 'playwright-core';
import { writeWhole } from '../judge/host/files/write.js';
import { printFigures } from './figures.js';
import { timedGrade } from './timed-grade.js';

const CHROMIUM = '/usr/bin/chromium';
const PAGE_SECONDS = 2;
const RIGHT = 'export const twice = (n: number) => 2 * n;\n';

/** With one tiny group, little but the handling of the class is measured. */
const COURSE = {
  'exercises/course.json': JSON.stringify({ parts: [{ title: 'All', exercises: ['twice'] }] }),
  'exercises/twice/starter.ts': 'export const twice = (n: number) => n;\n',
  'solutions/twice.ts': RIGHT,
  'fixtures/twice/spec.ts': `import { specFor } from 'bwt-kit';
const { exercise, call } = specFor();
export default exercise({ groups: [{ name: 'all', about: 'all', points: 100, bounds: { n: 9 },
  *cases() { for (let n = 0; n < 5; n++) yield call('twice', n); } }] });`,
};

/** No two files are the same. Every third student zips, and of 50 one is wrong and one is absent. */
function writeDownload(folder: string, size: number): void {
  const files: Record<string, Uint8Array> = {};
  const rows = ['Student,ID,Section,Homework (1)'];
  for (let id = 1; id <= size; id++) {
    rows.push(`"${id}, Student",${id},S1,`);
    if (id % 50 === 0) continue;
    const padding = `// A line that brings the file of student ${id} to a usual size.\n`.repeat(40);
    const code = Buffer.from(padding + (id % 50 === 1 ? RIGHT.replace('2 *', '3 *') : RIGHT));
    const prefix = `${id}student${id % 7 === 0 ? '_LATE' : ''}_${id}_${id + 9000}`;
    if (id % 3 === 0) files[`${prefix}_hw.zip`] = zipSync({ 'work/twice.ts': code });
    else files[`${prefix}_twice${id % 5 === 0 ? '-1' : ''}.ts`] = code;
  }
  writeWhole(join(folder, 'submissions.zip'), zipSync(files));
  writeWhole(join(folder, 'roster.csv'), rows.join('\n'));
}

function grade(scratch: string, size: number) {
  const at = (name: string) => join(scratch, `${size}`, name);
  writeDownload(at(''), size);
  const options = ['--roster', at('roster.csv'), '--out', at('out'), '--course', scratch];
  return { ...timedGrade([at('submissions.zip'), ...options]), page: at('out/class.html') };
}

/** From asking for the page to the first frame that is drawn after it has loaded. */
async function secondsToOpen(file: string): Promise<number> {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  try {
    const page = await browser.newPage();
    const started = performance.now();
    await page.goto(pathToFileURL(file).href);
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
    return (performance.now() - started) / 1000;
  } finally {
    await browser.close();
  }
}

export async function benchDownload(small = 200, large = 10 * small): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'bwt-kit-bench-'));
  try {
    for (const [name, text] of Object.entries(COURSE)) writeWhole(join(scratch, name), text);
    // The first run builds the cases, which no later one has to.
    const [, few, many] = [2, small, large].map((size) => grade(scratch, size));
    const opening = existsSync(CHROMIUM) ? [await secondsToOpen(many.page)] : [];
    printFigures('Grading a download', [
      {
        name: `time, ${large} students against ${small}`,
        value: many.seconds / few.seconds,
        target: { atMost: (11 * large) / (10 * small) },
        detail: `${many.seconds.toFixed(1)} s, ${few.seconds.toFixed(1)} s`,
      },
      {
        name: `the judge's peak memory, ${large} against ${small}`,
        value: many.megabytes / few.megabytes,
        target: { atMost: 1.5 },
        detail: `${many.megabytes.toFixed(0)} MB, ${few.megabytes.toFixed(0)} MB`,
      },
      ...opening.map((seconds) => ({
        name: `opening class.html of ${large}, against ${PAGE_SECONDS} s`,
        value: seconds / PAGE_SECONDS,
        target: { atMost: 1 },
        detail: `${seconds.toFixed(2)} s`,
      })),
    ]);
    if (opening.length === 0) console.log(`  There is no ${CHROMIUM}, so the page was not opened.`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
