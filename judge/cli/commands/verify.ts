import { migrateEditorSettings } from '../../author/scaffold/migrate.js';
import { huntMutants } from '../../author/verify/mutants.js';
import { mutantsText, verificationText } from '../../author/verify/report.js';
import { verifyExercise } from '../../author/verify/verify.js';
import { UsageError } from '../../engine/errors.js';
import type { Isolation } from '../../engine/result.js';
import { count } from '../../engine/values/literal.js';
import { openCourse, resolveIds } from '../../host/course/course.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { withJudge } from '../../host/open-judge.js';
import { clearStatus, showStatus } from '../../views/terminal/status.js';

interface VerifyOptions {
  course?: string;
  mutants?: boolean;
  fix?: boolean;
  seed?: string;
  isolation?: Isolation;
}

function print(text: string): void {
  clearStatus();
  console.log(`${text}\n`);
}

function busy(text: string): void {
  if (process.stderr.isTTY) showStatus(text);
}

async function listMutants(judge: CourseJudge, ids: string[]): Promise<number> {
  for (const id of ids) {
    print(
      mutantsText(
        id,
        await huntMutants(judge, id, (done, total) => busy(`${id}: mutant ${done} of ${total}…`)),
      ),
    );
  }
  console.log(
    'A survivor that would answer some valid input wrongly is a hole: add that input to a group.',
  );
  return 0;
}

async function verifyAll(judge: CourseJudge, ids: string[], fix?: boolean): Promise<number> {
  let [sound, warnings] = [0, 0];
  // One at a time, so that no run disturbs the timing of another.
  for (const id of ids) {
    busy(`Verifying ${id}…`);
    const verification = await verifyExercise(judge, id, fix);
    print(verificationText(verification));
    if (verification.problems.length === 0) sound++;
    warnings += verification.warnings.length;
  }
  console.log(`${sound} of ${count(ids.length, 'exercise')} sound, ${count(warnings, 'warning')}.`);
  if (judge.timeScale !== 1)
    console.log(`For this machine's speed, the time limits were ${judge.timeScale}× those stated.`);
  return sound === ids.length ? 0 : 1;
}

export async function run(typed: string[], options: VerifyOptions): Promise<number> {
  const course = openCourse(options.course);
  if (course.outline.handout)
    throw new UsageError('A handout has no references to verify. Run this in the full course.');
  const ids = resolveIds(course, typed);
  if (migrateEditorSettings(course.root))
    console.error("Updated the path of the kit's types in tsconfig.json.");
  return withJudge(course, options, (judge) =>
    options.mutants ? listMutants(judge, ids) : verifyAll(judge, ids, options.fix),
  );
}
