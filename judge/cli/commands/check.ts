import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { extname, join, resolve } from 'node:path';
import pLimit from 'p-limit';
import type { JudgeEvent } from '../../engine/environment.js';
import { UsageError } from '../../engine/errors.js';
import { resultOf } from '../../engine/judge.js';
import { exitCodeOf, type Feedback, type Isolation } from '../../engine/result.js';
import { SOURCE_ENDINGS } from '../../engine/submission/imports.js';
import { cacheFolder, digest } from '../../host/cache.js';
import { type Course, openCourse, resolveIds } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { writeWhole } from '../../host/files/write.js';
import { type Judged, judgeExercise } from '../../host/judge.js';
import { loadKitModule } from '../../host/modules/kit-modules.js';
import { withJudge } from '../../host/open-judge.js';
import { displayPath } from '../../host/spelling.js';
import { bundleExercise } from '../../host/submission/bundle.js';
import { exerciseFiles } from '../../host/submission/files.js';
import { chooseExercise } from '../../student/progress/catch-up.js';
import { recordMend } from '../../student/progress/mend.js';
import { nextStep } from '../../student/progress/next-step.js';
import { newerProgressWarning } from '../../student/progress/progress.js';
import { recordVerdict } from '../../student/progress/standing.js';
import { ensureExerciseFile, STATE_FOLDER, workFolder } from '../../student/progress/work.js';
import { verdictText } from '../../views/reports/text.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showStatus } from '../../views/terminal/status.js';
import { colour, noColour, terminalWidth } from '../../views/terminal/style.js';
import { appendStepSummary, formatNamed, isFormat } from '../formats.js';
import { blameNpm } from '../npm-options.js';

export interface CheckOptions {
  course?: string;
  all?: boolean;
  from?: string;
  seed?: string;
  format?: string;
  out?: string;
  isolation?: Isolation;
}

async function submissionFolder(from: string, course: Course): Promise<string> {
  const stats = statSync(from, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return resolve(from);
  if (stats && /\.zip$/i.test(from)) {
    const zips: typeof import('../zipped-work.js') = await loadKitModule(
      'judge/cli/zipped-work.ts',
    );
    return zips.unzippedFolder(from, course);
  }
  const problem = stats
    ? `${from} is a file`
    : `There is no ${/\.zip$/i.test(from) ? 'file' : 'folder'} ${from}`;
  throw new UsageError(
    `${problem}. Give --from the folder that holds the <id>.ts files, or a zip of it.`,
  );
}

async function chooseIds(
  course: Course,
  folder: string,
  typed: string[],
  { all, from }: CheckOptions,
): Promise<string[]> {
  if (all && typed.length > 0) throw new UsageError('Give either --all or some ids, not both.');
  if (all || typed.length > 0) return resolveIds(course, typed);
  if (from !== undefined) {
    const present = course.ids.filter((id) => exerciseFiles(folder, id, course).length > 0);
    return present.length > 0 ? present : course.ids.slice(0, 1);
  }
  return [await chooseExercise(course, folder)];
}

function showProgress(event: JudgeEvent): void {
  if (event.kind === 'preparing') showStatus(`${event.what}…`);
  if (event.kind === 'running' && process.stderr.isTTY)
    showStatus(`Judging ${event.id}: ${event.group}…`);
}

function showLoop({ location }: Feedback): void {
  if (process.stderr.isTTY) showStatus(`The loop on line ${location?.line} keeps going round…`);
}

export async function run(typed: string[], options: CheckOptions): Promise<number> {
  const { format = 'text', from, out } = options;
  const render = formatNamed(format);
  if (out && SOURCE_ENDINGS.includes(extname(out).toLowerCase()))
    throw new UsageError(
      `--out is where the report goes, and ${out} is the name of a source file. Give another.`,
    );
  const course = openCourse(options.course);
  if (typed.some((word) => isFormat(word) && !course.ids.includes(word)))
    blameNpm('check', '--format');
  const own = from === undefined;
  const folder = own ? workFolder() : await submissionFolder(from, course);
  // A zip is known by its own name, and not by where it was unpacked.
  const origin = own ? folder : resolve(from);
  const warning = own && newerProgressWarning(folder);
  if (warning) console.error(warning);
  const ids = await chooseIds(course, folder, typed, options);
  for (const id of own && !options.all ? ids : []) {
    const { file, created } = ensureExerciseFile(course, folder, id);
    if (created) console.error(`Created ${displayPath(file)}`);
  }

  const cache = cacheFolder();
  const saveIn = own
    ? join(folder, STATE_FOLDER)
    : cache && join(cache, 'inputs', digest(origin).slice(0, 8));
  // Each job may take its whole memory limit, so a few are enough.
  const jobs = Math.min(availableParallelism(), ids.length, 4);
  // Bundling needs no sandbox, so the first exercise's is done while they start.
  const program = bundleExercise(folder, ids[0], course);
  program.catch(() => {});
  // A broken spec is reported when it is judged.
  const exercise = await loadExercise(course, ids[0]).catch(() => undefined);
  const style = {
    colour: out ? noColour : colour,
    width: terminalWidth(),
    folder: displayPath(origin),
  };
  const isLive = !out && format === 'text' && ids.length === 1;
  let [printed, hasMend] = ['', false];
  let unstored: string | undefined;
  // The verdict is stored and shown at once, since its feedback may take a while.
  const onVerdict = (judged: Judged) => {
    if (own) unstored ??= recordVerdict(folder, judged);
    if (!isLive) return;
    clearStatus();
    printed = `${verdictText(judged.result, style)}\n`;
    process.stdout.write(printed);
  };
  // Alone, an exercise leaves a core free to look for an endless loop while the limit runs out.
  const onLoop = ids.length === 1 ? showLoop : undefined;
  const result = await withJudge(
    course,
    { ...options, spares: jobs, first: exercise, onEvent: showProgress },
    async (judge) => {
      const judged = await pLimit(jobs).map(ids, (id, i) =>
        judgeExercise(judge, id, folder, {
          saveIn,
          ...(i === 0 && { program, exercise }),
          onVerdict,
          onLoop,
        }),
      );
      if (own) for (const each of judged) recordMend(folder, each);
      hasMend = judged[0].mend !== undefined;
      return resultOf(
        judged.map((each) => each.result),
        judge.sandbox.isolation,
        judge.seed,
      );
    },
  ).finally(clearStatus);

  const report = await render(result, style);
  if (format === 'github') appendStepSummary(result, style);
  if (out) {
    writeWhole(out, report);
    console.error(`Wrote ${out}`);
  } else process.stdout.write(report.startsWith(printed) ? report.slice(printed.length) : report);
  if (own && isLive) process.stdout.write(nextStep(course, folder, result.exercises[0], hasMend));
  if (unstored) console.error(safeLine(unstored));
  return exitCodeOf(result);
}
