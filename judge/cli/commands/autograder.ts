import { join } from 'node:path';
import { writeHandout } from '../../author/handout/destination.js';
import { handoutFiles } from '../../author/handout/handout.js';
import { checkSetUpFolder, FOLDER_PLATFORMS, setUpFiles } from '../../class/autograder/folders.js';
import { writeGradescopeZip } from '../../class/autograder/gradescope.js';
import { programNeeds } from '../../class/autograder/programs.js';
import { chosenWork } from '../../class/options.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { UsageError } from '../../engine/errors.js';
import { openCourse } from '../../host/course/course.js';
import { withJudge } from '../../host/open-judge.js';
import { clearStatus, showPreparing } from '../../views/terminal/status.js';

interface AutograderOptions {
  course?: string;
  out: string;
  only?: string;
  assignment?: string;
  seed?: string;
  allowUnconfined?: boolean;
}

export async function run([typed]: string[], options: AutograderOptions): Promise<number> {
  const { out, seed } = options;
  const course = openCourse(options.course);
  if (course.outline.handout)
    throw new UsageError('This course is a handout. Give --course the full course.');
  const { ids, assignment } = chosenWork(course, options);
  const needs = await programNeeds(course, ids, typed.toLowerCase(), options.allowUnconfined);
  if (needs.warning) console.error(`Warning: ${needs.warning}`);
  if (typed.toLowerCase() === 'gradescope') {
    const given = seed ?? (process.env.BWT_KIT_SEED || undefined);
    console.log(`Wrote ${out}. ${writeGradescopeZip(course, ids, out, given, assignment, needs)}`);
    return 0;
  }

  const platform = FOLDER_PLATFORMS.find((name) => name === typed.toLowerCase());
  if (!platform) {
    throw new UsageError(
      `There is no platform "${typed}". Choose from gradescope, ${FOLDER_PLATFORMS.join(', ')}.`,
    );
  }
  if (seed !== undefined) {
    const why =
      platform === 'classroom50'
        ? 'Classroom 50 publishes its grading files, so they can hold no seed'
        : 'The seed goes in the CI secret BWT_KIT_SEED, and in no file';
    throw new UsageError(`${why}. Leave out --seed.`);
  }
  if (platform === 'classroom50' && assignment?.stretch === 'bonus') {
    throw new UsageError(
      'Classroom 50 takes no score above the maximum. Set "stretch" to "counts" or "ignored".',
    );
  }
  checkSetUpFolder(out, platform);
  const setting = { seed: PRACTICE_SEED, onEvent: showPreparing };
  const handout = await withJudge(course, setting, (judge) =>
    handoutFiles(judge, ids, assignment),
  ).finally(clearStatus);
  const files = setUpFiles(course, handout, ids, platform, out, assignment, needs);
  for (const backup of writeHandout(out, files))
    console.log(`A file that was edited there is kept as ${backup}`);
  console.log(`Wrote ${out}. The next steps are in ${join(out, 'README.md')}`);
  return 0;
}
