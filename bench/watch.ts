// From a save to the verdict on the screen, and to its cause, beside `vitest --watch` on the same file.
import { setTimeout as sleep } from 'node:timers/promises';
import { openTerminal, type Terminal } from '../judge/testing/terminal.js';
import { type Figure, median, printFigures } from './figures.js';
import { BIN, ID, MISTAKES, saveMistake, VITEST, withTwoFolders } from './wrong-answer.js';

export const WARM_UPS = 2;
export const SAVES = 9;
/** A learner reads before saving again, which leaves either tool time to get ready. */
export const PAUSE_MS = 1000;

interface Watcher {
  folder: string;
  terminal: Terminal;
  /** What follows the code's own print once the tool has said everything. */
  lastWords: string;
}

export function startWatcher(folder: string, args: string[], lastWords: string): Watcher {
  // The window is tall, so that the print is still on it when the last words come.
  const terminal = openTerminal(process.execPath, args, { cwd: folder, rows: 250 });
  return { folder, terminal, lastWords };
}

export async function timeSave(
  { folder, terminal, lastWords }: Watcher,
  answer: string,
  mark: string,
) {
  await sleep(PAUSE_MS);
  const start = performance.now();
  saveMistake(folder, answer, mark);
  // These words stand under a new verdict until its cause is known.
  await terminal.shows(new RegExp(`Looking for the cause|${mark}`));
  const verdict = performance.now() - start;
  await terminal.shows(new RegExp(`${mark}[^]*${lastWords}`));
  return { verdict, end: performance.now() - start };
}

async function compare(name: string, answer: string, [ours, theirs]: Watcher[]): Promise<Figure[]> {
  const times: number[][] = [[], [], []];
  for (let save = 0; save < WARM_UPS + SAVES; save++) {
    const mark = `${name}, save ${save};`;
    const { verdict, end } = await timeSave(ours, answer, mark);
    for (const [i, ms] of [verdict, end, (await timeSave(theirs, answer, mark)).end].entries())
      times[i].push(ms);
  }
  const [verdict, cause, vitest] = times.map((each) => median(each.slice(WARM_UPS)));
  return Object.entries({ 'to the verdict': verdict, 'to its cause': cause }).map(
    ([until, ms]) => ({
      name: `${name}, ${until}`,
      value: ms / vitest,
      target: { atMost: 0.15 },
      detail: `${ms.toFixed(0)} ms against ${vitest.toFixed(0)} ms, medians of ${SAVES} saves`,
    }),
  );
}

async function sideBySide(ours: string, theirs: string): Promise<void> {
  const watchers = [
    startWatcher(ours, [BIN, 'watch', ID], 'Why: '),
    startWatcher(theirs, [VITEST, '--watch', '--globals', '--reporter=default'], 'Tests failed'),
  ];
  try {
    for (const { terminal, lastWords } of watchers) await terminal.shows(lastWords);
    const figures: Figure[] = [];
    for (const [name, answer] of Object.entries(MISTAKES))
      figures.push(...(await compare(name, answer, watchers)));
    printFigures('Save to verdict in watch, against vitest --watch', figures);
  } finally {
    await Promise.all(watchers.map(({ terminal }) => terminal.close('SIGTERM')));
  }
}

export function benchWatch(): Promise<void> {
  return withTwoFolders(sideBySide);
}
