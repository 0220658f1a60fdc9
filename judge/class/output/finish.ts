import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { count } from '../../engine/values/literal.js';
import { whenFree } from '../../host/files/busy.js';
import { classPage } from '../page/page.js';
import { changesSince } from './changes.js';
import { countRecord, emptyCounts } from './counts.js';
import { dropCopy, earlierFolder, isSpare } from './earlier.js';
import { feedbackZip } from './feedback-zip.js';
import { OUTPUTS, writeOutput } from './files.js';
import { gradebookCsv, gradebookRow, importCell, importCsv } from './gradebook.js';
import { idsOf, type Manifest, writeManifest } from './manifest.js';
import { recordIn } from './records.js';
import { similarityFolder } from './similarity.js';
import { changesText, summaryText } from './summary.js';

/** Writes all that comes from the students' records, one record at a time. It gives the exit code. */
export async function finishOutput(
  out: string,
  { earlier, ...manifest }: Manifest,
): Promise<number> {
  const { sheet } = manifest;
  const copy = earlier && earlierFolder(out, earlier);
  const changes = copy ? changesSince(copy, manifest) : undefined;
  const [counts, cells] = [emptyCounts(), new Map<number, string>()];
  const [feedback, similarity] = [feedbackZip(manifest), similarityFolder(out)];
  const rows = manifest.students.map((student) => {
    const record = recordIn(out, manifest, student);
    const { row, stem, team = stem } = student;
    const imported = sheet && row !== undefined ? importCell(sheet, row, record) : undefined;
    if (imported && row !== undefined) cells.set(row, imported.cell);
    countRecord(counts, record, imported?.note);
    feedback.add(student, record);
    if (team === stem) similarity.add(stem, record.files);
    changes?.add(student, record);
    return gradebookRow(record);
  });

  const at = (name: keyof typeof OUTPUTS) => join(out, OUTPUTS[name]);
  writeOutput(at('gradebook'), gradebookCsv(idsOf(manifest), rows));
  if (sheet) writeOutput(at('import'), importCsv(sheet, cells));
  else whenFree(at('import'), () => rmSync(at('import'), { force: true }));
  writeOutput(at('feedback'), feedback.bytes());
  writeOutput(
    at('page'),
    await classPage(manifest, counts, (each) => recordIn(out, manifest, each)),
  );
  similarity.finish();
  const changed = changes?.lines();
  const kept = copy && (changed?.length || !isSpare(copy, out, manifest)) ? copy : undefined;
  const summary = summaryText(manifest, counts) + (changed ? changesText(changed, kept) : '');
  writeOutput(at('summary'), summary);
  writeManifest(out, { ...manifest, finished: true });
  if (earlier && !kept) dropCopy(out, earlier);

  process.stdout.write(summary);
  const upload = sheet ? `, and upload ${at('import')}` : '';
  console.error(`Wrote ${at('gradebook')}, with each student's report in ${at('students')}`);
  console.error(`Open ${at('page')} to see the class${upload}`);
  if (counts.blanks === 0) return 0;
  console.error(
    `Judge errors left ${count(counts.blanks, 'mark')} blank. The reports say why. Mend that and grade again: the other marks are kept.`,
  );
  return 2;
}
