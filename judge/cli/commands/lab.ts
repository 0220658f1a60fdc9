import type { Finding } from '../../engine/authoring/lab.js';
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import type { JudgeEvent } from '../../engine/environment.js';
import { openCourse } from '../../host/course/course.js';
import { withJudge } from '../../host/open-judge.js';
import { command } from '../../host/spelling.js';
import { creditsOf } from '../../student/lab/credits.js';
import { loadLab, readLabFile } from '../../student/lab/load.js';
import { labHtml } from '../../student/lab/page.js';
import { openBench } from '../../student/lab/workbench.js';
import { workFolder } from '../../student/progress/work.js';
import { pictureText } from '../../views/pictures/terminal/picture.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showStatus } from '../../views/terminal/status.js';
import { terminalWidth } from '../../views/terminal/style.js';
import { checkPagePath, savePage } from '../page-file.js';

function showProgress(label: string, done?: string): void {
  // A log gets one line for each measurement.
  if (done === undefined) showStatus(`${label}…`);
  else if (process.stderr.isTTY) showStatus(`${label} (${done})…`);
}

function onEvent(event: JudgeEvent): void {
  if (event.kind === 'preparing') showProgress(event.what);
  if (event.kind === 'running') showProgress(`Judging your ${event.id}`, event.group);
}

export async function run(
  names: string[],
  options: { course?: string; out?: string },
): Promise<number> {
  const { out } = options;
  const course = openCourse(options.course);
  const files = names.map(readLabFile);
  if (out !== undefined) checkPagePath(out);
  const lab = await loadLab(course);

  const findings: Finding[] = [];
  const report = (finding: Finding) => {
    clearStatus();
    console.log(`${findings.length > 0 ? '\n' : ''}${pictureText(finding, terminalWidth())}`);
    findings.push(finding);
  };
  await withJudge(course, { seed: PRACTICE_SEED, spares: 2, onEvent }, async (judge) => {
    const bench = openBench(judge, workFolder(), showProgress);
    for await (const finding of lab.run(bench, files)) report(finding);
    report(creditsOf(course, bench));
  }).finally(clearStatus);

  if (out !== undefined) savePage(out, await labHtml(lab.title, findings));
  else if (files.length === 0) {
    const next = command('lab', '<file>', '--out', 'lab.html');
    console.log(`\nTo measure a file, and get a page with charts: ${safeLine(next)}`);
  }
  return 0;
}
