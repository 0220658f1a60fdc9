// What is stored of one student: their team's results, under their own terms.
import { count } from '../engine/values/literal.js';
import { markingOf } from './marking.js';
import type { Listed } from './output/manifest.js';
import type { GradedWork, StudentRecord } from './output/records.js';
import type { Plan } from './plan.js';
import type { Student } from './students.js';

/** `team` is all who share the student's latest attempt, the student among them. */
export function listingOf({ download }: Plan, student: Student, team: Student[]): Listed {
  const { name, stem, id, row, attempts } = student;
  const own = download.platform?.namesFeedback ? undefined : `${stem}.txt`;
  return {
    ...{ name, stem, id: id || undefined, row },
    feedback: attempts.at(-1)?.feedback ?? own,
    team: team.length > 1 ? team[0].stem : undefined,
  };
}

function attemptRemarks({ attempts }: Student, team: Student[]): string[] {
  const latest = attempts.at(-1)?.attempt;
  return [
    attempts.length > 1 && `Of ${count(attempts.length, 'attempt')}, the latest counts: ${latest}.`,
    team.length > 1 && `This is the work of a group: ${team.map(({ name }) => name).join('; ')}.`,
  ].flatMap((remark) => remark || []);
}

export function recordOf(
  plan: Plan,
  student: Student,
  team: Student[],
  graded: GradedWork,
): StudentRecord {
  const { name, id, attempts, when } = student;
  const marking = markingOf(plan.assignment, graded.exercises, when, plan.overrides.get(student));
  const missing = graded.exercises.flatMap(({ id, verdict }) => (verdict === 'missing' ? id : []));
  const hasOthers = attempts.length > 1;
  const notes = [
    attempts.length === 0 && 'Nothing was handed in.',
    hasOthers &&
      missing.length > 0 &&
      `The latest attempt lacks ${missing.join(', ')}, which an earlier one may have.`,
    hasOthers &&
      marking.mark === 0 &&
      marking.penalty &&
      'The latest attempt is too late to earn anything, and an earlier one may not be.',
    marking.doubt,
  ].flatMap((note) => note || []);
  const { files, ...result } = graded;
  return {
    ...{ student: name, id, handedIn: attempts.length > 0, marking },
    ...result,
    notes: [...student.notes, ...notes, ...graded.notes],
    remarks: [...attemptRemarks(student, team), ...graded.remarks],
    files,
  };
}
