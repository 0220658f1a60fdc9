import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import pLimit from 'p-limit';
import { count } from '../engine/values/literal.js';
import { digest } from '../host/cache.js';
import type { CourseJudge } from '../host/open-judge.js';
import { logLine } from '../views/terminal/safe-text.js';
import { clearStatus, showStatus } from '../views/terminal/status.js';
import { finishOutput } from './finish.js';
import { gradeStudent, startGrading } from './grade-student.js';
import { beginOutput, CLASS_VERSION, type Manifest, readRecord, writeRecord } from './records.js';
import type { Student } from './roster.js';
import { warnings } from './summary.js';

export interface ClassPlan {
  /** The whole class, whatever the shard. */
  students: Student[];
  shard: Manifest['shard'];
  ids: string[];
  jobs: number;
  out: string;
}

/** Each student is saved as soon as they are marked, which is all that resuming needs. */
export async function gradeClass(judge: CourseJudge, plan: ClassPlan): Promise<number> {
  const { shard, ids, jobs, out } = plan;
  const students = plan.students.filter((_, i) => i % shard.count === shard.index - 1);
  // In a fixed place, so that the next run clears what a killed one left.
  const scratch = resolve(join(out, '.bwt-kit-unpacked'));
  const grading = await startGrading(judge, ids, jobs, scratch);
  const { seed, isolation } = grading.setting;
  const manifest: Manifest = {
    version: CLASS_VERSION,
    finished: false,
    shard,
    seed,
    roster: digest(...plan.students.map(({ name }) => name)).slice(0, 16),
    exercises: grading.tasks.map(({ id, fingerprint }) => ({ id, fingerprint })),
    students: students.map(({ name, stem }) => ({ name, stem })),
  };
  beginOutput(out, manifest);
  mkdirSync(scratch, { recursive: true, mode: 0o700 });
  clearStatus();
  for (const warning of warnings(seed, isolation === 'process'))
    console.error(`Warning: ${warning}`);

  let [done, kept] = [0, 0];
  await pLimit(jobs).map(students, async (student) => {
    const earlier = readRecord(out, student.stem);
    const record = await gradeStudent(grading, student, earlier);
    writeRecord(out, student.stem, record);
    kept += record.exercises.filter((mark) => earlier?.exercises.includes(mark)).length;
    showStatus(logLine(`[${++done}/${students.length}] ${student.name}`));
  });
  clearStatus();
  rmSync(scratch, { recursive: true, force: true });
  const judged = students.length * ids.length - kept;
  console.error(`Judged ${count(judged, 'exercise')}, and kept ${count(kept, 'earlier mark')}.`);
  return finishOutput(out, manifest);
}
