// What the set-ups of `autograder` run: one upload, found and marked as `grade` would.

import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gradeWork, startGrading } from '../../class/grade-work.js';
import { chosenWork } from '../../class/options.js';
import { weighResult } from '../../engine/course/assignment.js';
import { exitCodeOf } from '../../engine/result.js';
import { openCourse } from '../../host/course/course.js';
import { appendWhole } from '../../host/files/add.js';
import { removeScratch } from '../../host/files/busy.js';
import { writeWhole } from '../../host/files/write.js';
import { withJudge } from '../../host/open-judge.js';
import { markdownReport } from '../../views/reports/markdown.js';
import { plainStyle } from '../../views/reports/tests.js';
import { textReport } from '../../views/reports/text.js';
import { logLine } from '../../views/terminal/safe-text.js';
import { formatNamed } from '../formats.js';

interface AutogradeOptions {
  course?: string;
  only?: string;
  format: string;
  out?: string;
  summary?: string;
  allowUnconfined?: boolean;
}

export async function run([upload]: string[], options: AutogradeOptions): Promise<number> {
  const format = formatNamed(options.format);
  const course = openCourse(options.course);
  const { ids, assignment } = chosenWork(course, options);
  const scratch = mkdtempSync(join(tmpdir(), 'bwt-kit-'));
  // One job, since a platform's box often shows more cores and memory than it may use.
  const { files: _, ...judged } = await withJudge(
    course,
    { forOthers: true, allowUnconfined: options.allowUnconfined },
    async (judge) =>
      gradeWork(await startGrading(judge, ids, 1, scratch), { paths: [resolve(upload)] }),
  ).finally(() => removeScratch(scratch));
  const result = assignment ? weighResult(assignment, judged) : judged;

  const style = plainStyle();
  const report = await format(result, style);
  if (options.summary) appendWhole(options.summary, markdownReport(result, style));
  if (options.out) {
    writeWhole(options.out, report);
    process.stdout.write(textReport(result, style).split('\n').map(logLine).join('\n'));
  } else process.stdout.write(report);
  return exitCodeOf(result);
}
