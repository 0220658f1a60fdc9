// The report that a student is given.
import type { Result } from '../../engine/result.js';
import { plainStyle } from '../../views/reports/tests.js';
import { textReport } from '../../views/reports/text.js';
import { safeLine } from '../../views/terminal/safe-text.js';
import type { Marking } from '../marking.js';

interface Reported extends Result {
  student: string;
  notes: string[];
  remarks: string[];
  marking: Marking;
}

export function markText({ raw, penalty, mark, outOf }: Marking): string {
  if (mark === null) return 'There is no mark yet.';
  const parts = raw !== null && mark !== raw ? ` Raw score: ${raw}. Late penalty: ${penalty}.` : '';
  return `Mark: ${mark} out of ${outOf}.${parts}`;
}

/** All that is said of a student beside their results. */
export const sentencesOf = ({ marking, remarks, notes }: Reported) => [
  ...marking.reasons,
  ...remarks,
  ...notes,
];

const reportOf = (head: string[], result: Result) =>
  `${head.map(safeLine).join('\n')}\n\n${textReport(result, plainStyle())}`;

export const reportText = (record: Reported) =>
  reportOf([record.student, markText(record.marking), ...sentencesOf(record)], record);

/** For a group that the platform gives one report. A member's extension is no business of the others. */
export const groupReportText = (record: Reported) =>
  reportOf(["Your group's work. Your own mark is in the gradebook.", ...record.remarks], record);
