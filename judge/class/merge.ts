import { resolve } from 'node:path';
import { UsageError } from '../engine/errors.js';
import { command } from '../host/spelling.js';
import { beginOutput } from './output/earlier.js';
import { OUTPUTS } from './output/files.js';
import { finishOutput } from './output/finish.js';
import { withOutputLock } from './output/lock.js';
import { type Manifest, readManifest } from './output/manifest.js';
import { recordIn, writeRecord } from './output/records.js';
import { inputsFrom } from './plan.js';
import { byName } from './students.js';

type Part = Manifest & { folder: string };

/** What all shards of one grading have in common, and the words for a difference in it. */
const SHARED: [(part: Part) => unknown, string][] = [
  [({ seed }) => seed, 'with different seeds'],
  [({ shard }) => shard.count, 'as parts of different numbers of shards'],
  [({ exercises }) => exercises.map(({ id }) => id), 'on different exercises'],
  [({ exercises }) => exercises, 'on different versions of the course'],
  [({ roster }) => roster, 'from different lists of students'],
  [({ assignment }) => assignment, 'with different assignments'],
  [({ overrides }) => overrides, 'with different overrides'],
  [({ sheet }) => sheet, 'with different rosters'],
  [({ layout }) => layout, 'from different downloads'],
];

function readPart(folder: string): Part {
  const manifest = readManifest(folder);
  if (!manifest) {
    throw new UsageError(
      `${folder} has no readable ${OUTPUTS.manifest}. Give the folders that \`${command('grade')}\` wrote with --out.`,
    );
  }
  if (!manifest.finished)
    throw new UsageError(`The grading in ${folder} did not finish. Run it again, and it resumes.`);
  return { ...manifest, folder };
}

function checkParts(parts: Part[]): void {
  const [first] = parts;
  for (const [of, difference] of SHARED) {
    const odd = parts.find((part) => JSON.stringify(of(part)) !== JSON.stringify(of(first)));
    if (odd) {
      throw new UsageError(
        `${first.folder} and ${odd.folder} were graded ${difference}. Grade every shard in the same way.`,
      );
    }
  }
  const { count } = first.shard;
  for (let index = 1; index <= count; index++) {
    const [one, another] = parts.filter(({ shard }) => shard.index === index);
    if (!one) {
      throw new UsageError(
        `Shard ${index}/${count} is missing. Grade it with --shard ${index}/${count}, and give its folder too.`,
      );
    }
    if (another) {
      throw new UsageError(
        `${one.folder} and ${another.folder} are both shard ${index}/${count}. Give only one.`,
      );
    }
  }
}

/** Writes what one unsharded run would have, and gives its exit code. */
export async function mergeShards(folders: string[], out: string): Promise<number> {
  if (folders.some((folder) => resolve(folder) === resolve(out)))
    throw new UsageError(`${out} is one of the shards. Give --out another folder.`);
  const parts = folders.map(readPart);
  checkParts(parts);
  // Nothing is written until all is known to be there.
  for (const part of parts)
    for (const student of part.students) recordIn(part.folder, part, student);

  const { folder, ...shared } = parts[0];
  const students = parts.flatMap((part) => part.students).sort(byName);
  const inputs = inputsFrom(folder, out, shared.inputs);
  return withOutputLock(out, () => {
    const manifest = beginOutput(out, {
      ...shared,
      shard: { index: 1, count: 1 },
      students,
      inputs,
    });
    for (const part of parts) {
      for (const student of part.students)
        writeRecord(out, student.stem, recordIn(part.folder, part, student));
    }
    return finishOutput(out, manifest);
  });
}
