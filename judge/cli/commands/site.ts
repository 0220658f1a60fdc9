import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { UsageError } from '../../engine/errors.js';
import { count } from '../../engine/values/literal.js';
import { chooseExercises } from '../../host/course/assignment.js';
import { openCourse } from '../../host/course/course.js';
import { withJudge } from '../../host/open-judge.js';
import { displayPath } from '../../host/spelling.js';
import { checkDestination, INDEX, writeSite } from '../../student/site/build/destination.js';
import { requireBrowserPackages } from '../../student/site/build/scripts.js';
import { siteOf } from '../../student/site/build/site.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showPreparing } from '../../views/terminal/status.js';

export async function run(
  typed: string[],
  options: { course?: string; out: string; assignment?: string },
): Promise<number> {
  const course = openCourse(options.course);
  if (course.outline.handout)
    throw new UsageError('This course is a handout. A site is written from the full course.');
  if (options.out === '') throw new UsageError('--out is empty. Give it the name of a folder.');
  const { ids, assignment } = chooseExercises(course, typed, options.assignment);
  const folder = resolve(options.out);
  checkDestination(folder);
  requireBrowserPackages();
  const site = await withJudge(course, { seed: PRACTICE_SEED, onEvent: showPreparing }, (judge) =>
    siteOf(judge, ids, assignment),
  ).finally(clearStatus);
  writeSite(folder, site.files);
  for (const warning of site.warnings) console.error(`Warning: ${safeLine(warning)}`);
  const bytes = [...site.files.values()].reduce((sum, each) => sum + Buffer.byteLength(each), 0);
  console.log(
    `Wrote ${count(site.ids.length, 'exercise')} to ${safeLine(displayPath(folder))} (${(bytes / 1e6).toFixed(1)} MB). Open it in a browser: ${pathToFileURL(join(folder, INDEX))}`,
  );
  return 0;
}
