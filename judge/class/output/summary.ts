// summary.txt, which is also what `grade` prints.
import { PRACTICE_SEED } from '../../engine/course/test-case.js';
import { count } from '../../engine/values/literal.js';
import { logLine } from '../../views/terminal/safe-text.js';
import { wrap } from '../../views/terminal/style.js';
import {
  type Counts,
  commonestMistakes,
  type ExerciseCounts,
  markedIn,
  outcomesText,
} from './counts.js';
import type { Manifest } from './manifest.js';

const COMMONEST = 10;
const WIDTH = 80;

function passRates(id: string, counts: ExerciseCounts, marked: number): string {
  const nameWidth = Math.max(...[...counts.passes.keys()].map(({ length }) => length));
  const groups = [...counts.passes].map(([name, passed]) => {
    const rate = `${Math.round((100 * passed) / marked)}%`.padStart(4);
    return `  ${name.padEnd(nameWidth)}  ${rate}  ${passed} of ${marked}`;
  });
  return [`${id}: ${outcomesText(counts)}`, ...groups].join('\n');
}

function section(title: string, items: string[]): string[] {
  const lines = items.flatMap((item) =>
    wrap(logLine(item), WIDTH - 4).map((line, i) => logLine(`${i === 0 ? '  - ' : '    '}${line}`)),
  );
  return items.length > 0 ? [[title, ...lines].join('\n')] : [];
}

export function warningsOf({ seed, warnings = [] }: Manifest, weaklyIsolated: boolean): string[] {
  const practice =
    'These marks are for the practice seed, whose cases any student can see. For marks that count, set BWT_KIT_SEED to a secret.';
  const weak =
    "Students' code is not under `os` isolation, so it may reach the network. For that, use Linux with bubblewrap.";
  return [
    ...(seed === PRACTICE_SEED ? [practice] : []),
    ...(weaklyIsolated ? [weak] : []),
    ...warnings,
  ];
}

export function summaryText(manifest: Manifest, counts: Counts): string {
  const { students, shard, layout, unused = [] } = manifest;
  const diagnoses = commonestMistakes(counts)
    .filter(({ isDiagnosis }) => isDiagnosis)
    .slice(0, COMMONEST)
    .map(({ id, text, students }) => `${count(students.length, 'student')}, ${id}: ${text}`);
  const attention = counts.attention.map(
    ({ student, text }) => `${students[student].name}: ${text}`,
  );
  const part = shard.count > 1 ? `, in shard ${shard.index} of ${shard.count}` : '';
  const paragraphs = [
    ...(layout ? [layout] : []),
    `${count(students.length, 'student')}${part}. Pass rate by group:`,
    ...[...counts.exercises].map(([id, each]) => passRates(id, each, markedIn(each, counts))),
    ...section('The commonest diagnoses:', diagnoses),
    ...section('To look into:', attention),
    ...section("Unused, since it is no student's work:", unused),
    ...section('Warnings:', warningsOf(manifest, counts.weaklyIsolated)),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

/** `kept` is the folder that holds the earlier grading, unless that is the same as this one. */
export function changesText(changes: string[], kept?: string): string {
  const [list = 'No mark changed since the last run.'] = section(
    'Changed since the last run:',
    changes,
  );
  return `\n${list}\n${kept ? `The earlier marks are kept in ${logLine(kept)}\n` : ''}`;
}
