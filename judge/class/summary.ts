// How the class did as a whole. Records are counted one at a time, so that none need be kept.
import { PRACTICE_SEED } from '../engine/course/test-case.js';
import type { Verdict } from '../engine/result.js';
import { count } from '../engine/values/literal.js';
import { verdictWords } from '../views/reports/text.js';
import { logLine } from '../views/terminal/safe-text.js';
import { wrap } from '../views/terminal/style.js';
import type { Manifest, Mark, StudentRecord } from './records.js';

const COMMONEST = 10;
const WIDTH = 80;

interface ExerciseCounts {
  verdicts: Map<Verdict, number>;
  /** How many passed each group. */
  passes: Map<string, number>;
  diagnoses: Map<string, number>;
}

export interface Counts {
  exercises: Map<string, ExerciseCounts>;
  /** A line for each thing that the instructor should look into. */
  attention: string[];
  blanks: number;
  weaklyIsolated: boolean;
}

export function emptyCounts(): Counts {
  return { exercises: new Map(), attention: [], blanks: 0, weaklyIsolated: false };
}

function add<K>(counts: Map<K, number>, key: K, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

function countMark(all: Counts, { id, verdict, groups, feedback, provenance }: Mark): void {
  const counts = all.exercises.get(id) ?? {
    verdicts: new Map(),
    passes: new Map(),
    diagnoses: new Map(),
  };
  all.exercises.set(id, counts);
  add(counts.verdicts, verdict);
  for (const group of groups)
    add(
      counts.passes,
      group.name + (group.stretch ? ' ★' : ''),
      Number(group.verdict === 'accepted'),
    );
  if (feedback?.diagnosis) add(counts.diagnoses, feedback.diagnosis);
  if (verdict === 'judge-error') all.blanks++;
  if (provenance?.isolation === 'process') all.weaklyIsolated = true;
}

export function countRecord(counts: Counts, record: StudentRecord): void {
  for (const mark of record.exercises) countMark(counts, mark);
  const empty = record.exercises.every(({ verdict }) => verdict === 'missing');
  const notes = empty && record.notes.length === 0 ? ['No exercise was found.'] : record.notes;
  counts.attention.push(...notes.map((note) => `${record.student}: ${note}`));
}

const mostFirst = <K>(counts: Map<K, number>) => [...counts].sort((a, b) => b[1] - a[1]);

function passRates(id: string, { verdicts, passes }: ExerciseCounts, students: number): string {
  const marked = students - (verdicts.get('judge-error') ?? 0);
  const nameWidth = Math.max(...[...passes.keys()].map(({ length }) => length));
  const outcomes = mostFirst(verdicts).map(([verdict, n]) => `${n} ${verdictWords(verdict)}`);
  const groups = [...passes].map(([name, passed]) => {
    const rate = `${Math.round((100 * passed) / marked)}%`.padStart(4);
    return `  ${name.padEnd(nameWidth)}  ${rate}  ${passed} of ${marked}`;
  });
  return [`${id}: ${outcomes.join(', ')}`, ...groups].join('\n');
}

function section(title: string, items: string[]): string[] {
  const lines = items.flatMap((item) =>
    wrap(item, WIDTH - 4).map((line, i) => logLine(`${i === 0 ? '  - ' : '    '}${line}`)),
  );
  return items.length > 0 ? [[title, ...lines].join('\n')] : [];
}

export function warnings(seed: string, weaklyIsolated: boolean): string[] {
  const practice =
    'These marks are for the practice seed, whose cases any student can see. For marks that count, set BWT_KIT_SEED to a secret.';
  const weak =
    "Students' code is not under `os` isolation, so it may reach the network. For that, use Linux with bubblewrap.";
  return [...(seed === PRACTICE_SEED ? [practice] : []), ...(weaklyIsolated ? [weak] : [])];
}

export function summaryText({ students, shard, seed }: Manifest, counts: Counts): string {
  const diagnoses = [...counts.exercises]
    .flatMap(([id, { diagnoses }]) => [...diagnoses].map(([text, n]) => ({ id, text, n })))
    .sort((a, b) => b.n - a.n)
    .slice(0, COMMONEST)
    .map(({ id, text, n }) => `${count(n, 'student')}, ${id}: ${text}`);
  const part = shard.count > 1 ? `, in shard ${shard.index} of ${shard.count}` : '';
  const paragraphs = [
    `${count(students.length, 'student')}${part}. Pass rate by group:`,
    ...[...counts.exercises].map(([id, each]) => passRates(id, each, students.length)),
    ...section('The commonest diagnoses:', diagnoses),
    ...section('To look into:', counts.attention),
    ...section('Warnings:', warnings(seed, counts.weaklyIsolated)),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
