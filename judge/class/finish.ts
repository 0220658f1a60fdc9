import { join } from 'node:path';
import { UsageError } from '../engine/errors.js';
import { count } from '../engine/values/literal.js';
import { writeWhole } from '../host/files/write.js';
import { logLine } from '../views/terminal/safe-text.js';
import { gradebookCsv, gradebookRow } from './gradebook.js';
import {
  type Manifest,
  OUTPUTS,
  readRecord,
  type StudentRecord,
  writeManifest,
} from './records.js';
import { countRecord, emptyCounts, summaryText } from './summary.js';

/** A student's record, which must be of the grading that `manifest` describes. */
export function recordIn(
  out: string,
  { exercises, seed }: Manifest,
  { name, stem }: Manifest['students'][number],
): StudentRecord {
  const record = readRecord(out, stem);
  const fits =
    record?.student === name &&
    record.exercises.length === exercises.length &&
    record.exercises.every(
      ({ id, provenance }, i) => id === exercises[i].id && (provenance?.seed ?? seed) === seed,
    );
  if (fits) return record;
  throw new UsageError(
    logLine(
      `${join(out, OUTPUTS.students, stem)}.json is missing, damaged or from another run. Grade into ${out} again.`,
    ),
  );
}

/** Writes the gradebook and the summary from the students' records, and gives the exit code. */
export function finishOutput(out: string, manifest: Manifest): number {
  const counts = emptyCounts();
  const rows = manifest.students.map((student) => {
    const record = recordIn(out, manifest, student);
    countRecord(counts, record);
    return gradebookRow(record);
  });
  const ids = manifest.exercises.map(({ id }) => id);
  const summary = summaryText(manifest, counts);
  writeWhole(join(out, OUTPUTS.gradebook), gradebookCsv(ids, rows));
  writeWhole(join(out, OUTPUTS.summary), summary);
  writeManifest(out, { ...manifest, finished: true });

  process.stdout.write(summary);
  const reports = join(out, OUTPUTS.students);
  console.error(`Wrote ${join(out, OUTPUTS.gradebook)}, with each student's report in ${reports}`);
  if (counts.blanks === 0) return 0;
  console.error(
    `Judge errors left ${count(counts.blanks, 'mark')} blank. The reports say why. Mend that and grade again: the other marks are kept.`,
  );
  return 2;
}
