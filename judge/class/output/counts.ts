// How the class did as a whole. Records are counted one at a time, so that none need be kept.
import type { Verdict } from '../../engine/result.js';
import { verdictWords } from '../../views/reports/text.js';
import type { Mark, StudentRecord } from './records.js';

export interface ExerciseCounts {
  verdicts: Map<Verdict, number>;
  /** How many passed each group. */
  passes: Map<string, number>;
  /** Who made each mistake, by their place in the class. */
  mistakes: Map<string, { isDiagnosis: boolean; students: number[] }>;
}

export interface Counts {
  students: number;
  /** The final marks, without the blank ones. */
  marks: number[];
  exercises: Map<string, ExerciseCounts>;
  /** Each thing that the instructor should look into. */
  attention: { student: number; text: string }[];
  blanks: number;
  weaklyIsolated: boolean;
}

export function emptyCounts(): Counts {
  return {
    students: 0,
    marks: [],
    exercises: new Map(),
    attention: [],
    blanks: 0,
    weaklyIsolated: false,
  };
}

function add<K>(counts: Map<K, number>, key: K, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** A known mistake, or else the nearest thing to one that many students may share. */
function mistakeOf({ verdict, groups, feedback }: Mark): string | undefined {
  if (!feedback || verdict === 'missing' || verdict === 'judge-error') return undefined;
  if (verdict === 'compile-error') return feedback.diagnosis ?? feedback.message;
  const failed = groups.find(({ name }) => name === feedback.group);
  const outcome = failed
    ? `${verdictWords(failed.verdict)} in group ${failed.name}`
    : verdictWords(verdict);
  return feedback.diagnosis ?? `${outcome[0].toUpperCase()}${outcome.slice(1)}, of no known kind.`;
}

function countMark(all: Counts, mark: Mark): void {
  const { id, verdict, groups, feedback, provenance } = mark;
  const counts: ExerciseCounts = all.exercises.get(id) ?? {
    verdicts: new Map(),
    passes: new Map(),
    mistakes: new Map(),
  };
  all.exercises.set(id, counts);
  add(counts.verdicts, verdict);
  for (const { name, stretch, verdict } of groups)
    add(counts.passes, name + (stretch ? ' ★' : ''), Number(verdict === 'accepted'));
  const text = mistakeOf(mark);
  if (text) {
    const mistake = counts.mistakes.get(text) ?? {
      isDiagnosis: Boolean(feedback?.diagnosis),
      students: [] as number[],
    };
    counts.mistakes.set(text, mistake);
    mistake.students.push(all.students);
  }
  if (provenance?.isolation === 'process') all.weaklyIsolated = true;
}

function attentionTo({ notes, exercises, marking }: StudentRecord): string[] {
  const isEmpty = notes.length === 0 && exercises.every(({ verdict }) => verdict === 'missing');
  const blanks = exercises.flatMap(({ id }, i) => (marking.scores[i] === null ? id : []));
  const hidden = exercises.flatMap(({ id, hiddenOnly }) => (hiddenOnly ? id : []));
  return [
    ...(isEmpty ? ['No exercise was found.'] : notes),
    ...(blanks.length > 0 ? [`No mark for ${blanks.join(', ')}: judge error.`] : []),
    ...hidden.map(
      (id) =>
        `In ${id}, hidden cases failed though the practice cases pass. They were tried twice.`,
    ),
  ];
}

/** `more` is one more thing to look into for this student. */
export function countRecord(counts: Counts, record: StudentRecord, more?: string): void {
  for (const mark of record.exercises) countMark(counts, mark);
  const texts = [...attentionTo(record), ...(more ? [more] : [])];
  counts.attention.push(...texts.map((text) => ({ student: counts.students, text })));
  if (record.marking.mark !== null) counts.marks.push(record.marking.mark);
  else counts.blanks += record.marking.scores.filter((score) => score === null).length;
  counts.students++;
}

export const markedIn = ({ verdicts }: ExerciseCounts, { students }: Counts) =>
  students - (verdicts.get('judge-error') ?? 0);

export const outcomesText = ({ verdicts }: ExerciseCounts) =>
  [...verdicts]
    .sort((a, b) => b[1] - a[1])
    .map(([verdict, n]) => `${n} ${verdictWords(verdict)}`)
    .join(', ');

export const commonestMistakes = ({ exercises }: Counts) =>
  [...exercises]
    .flatMap(([id, { mistakes }]) => [...mistakes].map(([text, each]) => ({ id, text, ...each })))
    .sort((a, b) => b.students.length - a.students.length);
