import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import pLimit from 'p-limit';
import { count } from '../engine/values/literal.js';
import { removeScratch } from '../host/files/busy.js';
import type { CourseJudge } from '../host/open-judge.js';
import { logLine } from '../views/terminal/safe-text.js';
import { clearStatus, showStatus } from '../views/terminal/status.js';
import { groupBy } from './download/download.js';
import { type Grading, gradeWork, startGrading } from './grade-work.js';
import { earlierStems } from './output/changes.js';
import { beginOutput } from './output/earlier.js';
import { finishOutput } from './output/finish.js';
import { CLASS_VERSION, type Manifest, readManifest } from './output/manifest.js';
import { readRecord, writeRecord } from './output/records.js';
import { warningsOf } from './output/summary.js';
import type { Plan } from './plan.js';
import { fingerprint } from './provenance.js';
import { listingOf, recordOf } from './student-record.js';
import type { Student } from './students.js';

export interface Run {
  shard: Manifest['shard'];
  jobs: number;
  out: string;
  regrade?: boolean;
}

function manifestOf(
  plan: Plan,
  { setting, tasks }: Grading,
  shard: Run['shard'],
  teams: Student[][],
): Manifest {
  const listed = new Map(
    teams.flatMap((team) => team.map((each) => [each, listingOf(plan, each, team)])),
  );
  return {
    version: CLASS_VERSION,
    finished: false,
    shard,
    seed: setting.seed,
    roster: fingerprint(...plan.students.map(({ name }) => name)),
    exercises: tasks.map(({ id, fingerprint }) => ({ id, fingerprint })),
    students: plan.students.flatMap((each) => listed.get(each) ?? []),
    ...plan.facts,
  };
}

/** Each student is saved as soon as they are marked, which is all that resuming needs. */
export async function gradeClass(judge: CourseJudge, plan: Plan, run: Run): Promise<number> {
  const { shard, jobs, out } = run;
  // A group's work is judged once, so that its members cannot get different marks.
  const everyone = groupBy(plan.students, (student) => student.attempts.at(-1) ?? student);
  const teams = [...everyone.values()].filter((_, i) => i % shard.count === shard.index - 1);
  // In a fixed place, so that the next run clears what a killed one left.
  const scratch = resolve(join(out, '.bwt-kit-unpacked'));
  const grading = await startGrading(judge, plan.ids, jobs, scratch);
  const earlierStem = earlierStems(readManifest(out));
  clearStatus();
  const manifest = beginOutput(out, manifestOf(plan, grading, shard, teams));
  for (const warning of warningsOf(manifest, judge.sandbox.isolation === 'process'))
    console.error(logLine(`Warning: ${warning}`));

  let [done, judged, kept] = [0, 0, 0];
  async function gradeTeam(team: Student[]): Promise<void> {
    const [first] = team;
    const attempt = first.attempts.at(-1);
    const earlier = run.regrade ? undefined : readRecord(out, earlierStem(first));
    const graded = await gradeWork(grading, attempt?.work ?? { paths: [] }, earlier?.exercises);
    for (const student of team)
      writeRecord(out, student.stem, recordOf(plan, student, team, graded));
    for (const mark of attempt ? graded.exercises : [])
      earlier?.exercises.includes(mark) ? kept++ : judged++;
    done += team.length;
    showStatus(logLine(`[${done}/${manifest.students.length}] ${first.name}`));
  }

  // After a failure no more are begun, but those under way end before their files are removed.
  const failures: unknown[] = [];
  mkdirSync(scratch, { recursive: true, mode: 0o700 });
  await pLimit(jobs).map(teams, async (team) => {
    if (failures.length === 0) await gradeTeam(team).catch((error) => failures.push(error));
  });
  clearStatus();
  removeScratch(scratch);
  if (failures.length > 0) throw failures[0];
  console.error(`Judged ${count(judged, 'exercise')}, and kept ${count(kept, 'earlier mark')}.`);
  return finishOutput(out, manifest);
}
