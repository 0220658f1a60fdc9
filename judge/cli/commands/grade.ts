import { gradeClass } from '../../class/grade-class.js';
import { jobCount, parseShard } from '../../class/options.js';
import { withOutputLock } from '../../class/output/lock.js';
import { type PlanOptions, planGrading } from '../../class/plan.js';
import type { Zip } from '../../class/upload/zip.js';
import { openCourse } from '../../host/course/course.js';
import { type JudgeOptions, withJudge } from '../../host/open-judge.js';
import { logLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showPreparing } from '../../views/terminal/status.js';

interface GradeOptions extends PlanOptions, Pick<JudgeOptions, 'seed' | 'isolation'> {
  course?: string;
  jobs?: string;
  shard?: string;
  regrade?: boolean;
}

export async function run([download]: string[], options: GradeOptions): Promise<number> {
  const { out, regrade } = options;
  const course = openCourse(options.course);
  const [jobs, shard] = [jobCount(options.jobs), parseShard(options.shard)];
  const zips: Zip[] = [];
  try {
    const plan = await planGrading(course, download, options, zips);
    const { platform, unused } = plan.download;
    const why = platform
      ? `is not named as ${platform.title} names work`
      : 'is not a folder or a zip';
    console.error(plan.facts.layout);
    for (const name of unused)
      console.error(logLine(`Warning: ${name} ${why}, so it is not graded.`));

    // With no sandboxes started ahead, each job keeps one core busy and no more.
    const setting = { ...options, forOthers: true, spares: 0, onEvent: showPreparing };
    return await withOutputLock(out, () =>
      withJudge(course, setting, (judge) => gradeClass(judge, plan, { shard, jobs, out, regrade })),
    );
  } finally {
    clearStatus();
    for (const zip of zips) zip.close();
  }
}
