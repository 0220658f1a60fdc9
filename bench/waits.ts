// How soon the verdict shows in `watch`, and what an endless loop costs there and in `check`.
import { spawnSync } from 'node:child_process';
import { openCourse } from '../judge/host/course/course.js';
import { loadExercise } from '../judge/host/course/exercise.js';
import { type ExerciseOptions, judgeExercise } from '../judge/host/judge.js';
import { kitRoot } from '../judge/host/kit.js';
import { withJudge } from '../judge/host/open-judge.js';
import { openTerminal } from '../judge/testing/terminal.js';
import { type Figure, median } from './figures.js';
import { BIN, ID, saveMistake, withTwoFolders } from './wrong-answer.js';

const RUNS = 5;
const ENDLESS = '(() => { for (let i = 0; i < rows.length; ); return rows; })()';
const pause = () => new Promise((resolve) => setTimeout(resolve, 500));

function inCheck(folder: string): Figure {
  saveMistake(folder, ENDLESS, 'check');
  const ratios = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [BIN, 'check', ID, '--format', 'json'], {
      cwd: folder,
      encoding: 'utf8',
    });
    return (performance.now() - start) / JSON.parse(stdout).exercises[0].groups[0].timeLimitMs;
  });
  return {
    name: "check of an endless loop, against the group's limit",
    value: median(ratios),
    target: { atMost: 1.8 },
  };
}

async function inWatch(folder: string): Promise<Figure> {
  const terminal = openTerminal(process.execPath, [BIN, 'watch', ID], { cwd: folder, rows: 60 });
  const times: number[] = [];
  try {
    for (let run = 0; run < RUNS; run++) {
      saveMistake(folder, 'rows', `run ${run}`);
      await terminal.shows(new RegExp(`run ${run}[^]*See the steps`));
      await pause();
      const start = performance.now();
      saveMistake(folder, ENDLESS, 'loop');
      await terminal.shows('for (let i = 0; i < rows.length; )');
      times.push(performance.now() - start);
    }
  } finally {
    await terminal.close('SIGTERM');
  }
  const ms = median(times);
  return {
    name: 'save to the looping line in watch, against 1 s',
    value: ms / 1000,
    target: { atMost: 1 },
    detail: `${ms.toFixed(0)} ms`,
  };
}

function toVerdict(folder: string): Promise<Figure> {
  return withJudge(openCourse(kitRoot), { seed: 'practice', spares: 2 }, async (judge) => {
    const exercise = await loadExercise(judge.course, ID);
    const ways: ExerciseOptions[] = [{ onLoop() {} }, { feedback: false }];
    const times: number[][] = [[], []];
    saveMistake(folder, 'rows', 'verdict');
    for (let run = 0; run < 4 * RUNS; run++) {
      judge.sandbox.refill([exercise.groups[0].memoryMb]);
      await pause();
      const start = performance.now();
      const onVerdict = () => times[run % 2].push(performance.now() - start);
      await judgeExercise(judge, ID, `${folder}/work`, { ...ways[run % 2], exercise, onVerdict });
    }
    const [explained, bare] = times.map(median);
    return {
      name: 'time to the verdict as watch judges, against judging with no feedback',
      value: explained / bare,
      // No slower, as far as so short a time can be measured.
      target: { atMost: 1.1 },
      detail: `${explained.toFixed(0)} ms against ${bare.toFixed(0)} ms`,
    };
  });
}

export async function waitingFigures(): Promise<Figure[]> {
  const figures: Figure[] = [];
  await withTwoFolders(async (folder) => {
    figures.push(await toVerdict(folder), inCheck(folder), await inWatch(folder));
  });
  return figures;
}
