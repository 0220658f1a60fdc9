import { resolve } from 'node:path';
import { gradeClass } from '../../class/grade-class.js';
import { chosenWork, jobCount, parseShard } from '../../class/options.js';
import { readRoster } from '../../class/roster.js';
import { UsageError } from '../../engine/errors.js';
import { openCourse } from '../../host/course/course.js';
import { type JudgeOptions, withJudge } from '../../host/open-judge.js';
import { logLine } from '../../views/terminal/safe-text.js';
import { clearStatus, showPreparing } from '../../views/terminal/status.js';

interface GradeOptions extends Pick<JudgeOptions, 'seed' | 'isolation'> {
  course?: string;
  out: string;
  only?: string;
  jobs?: string;
  shard?: string;
}

export async function run([folder]: string[], options: GradeOptions): Promise<number> {
  const { out } = options;
  const course = openCourse(options.course);
  const { ids } = chosenWork(course, options);
  const [jobs, shard] = [jobCount(options.jobs), parseShard(options.shard)];
  if (resolve(out) === resolve(folder))
    throw new UsageError('The results would be taken for students. Give --out another folder.');
  const { students, ignored } = readRoster(folder, course.ids, out);
  for (const name of ignored)
    console.error(logLine(`Warning: ${name} is not a folder or a zip, so it is not graded.`));

  // With no sandboxes started ahead, each job keeps one core busy and no more.
  return withJudge(
    course,
    { ...options, forOthers: true, spares: 0, onEvent: showPreparing },
    (judge) => gradeClass(judge, { students, shard, ids, jobs, out }),
  ).finally(clearStatus);
}
