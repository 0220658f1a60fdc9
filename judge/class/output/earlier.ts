// A run first copies the grading that it will replace. The copy stays if the two turn out to differ.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../engine/errors.js';
import { whenFree } from '../../host/files/busy.js';
import { checkSheetsAreClosed, OUTPUTS, stopIfNoRoom } from './files.js';
import { idsOf, type Manifest, readManifest, writeManifest } from './manifest.js';
import { readRecord } from './records.js';

/** `merge` can make the others again from these. */
const COPIED = [OUTPUTS.manifest, OUTPUTS.gradebook, OUTPUTS.summary, OUTPUTS.import];
const REMADE = [OUTPUTS.feedback, OUTPUTS.page, OUTPUTS.similarity];

const namesIn = (folder: string) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);
const textOf = (file: string) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);

export const earlierFolder = (out: string, name: string) => join(out, OUTPUTS.earlier, name);

export const stemsIn = (out: string) =>
  namesIn(join(out, OUTPUTS.students)).flatMap((name) => /^(.+)\.json$/s.exec(name)?.[1] ?? []);

/** Whether `grade` wrote here, though its class.json may have been cut short or lost. */
function isOurs(out: string): boolean {
  const start = textOf(join(out, OUTPUTS.manifest))?.replace(/[\s\0]/g, '');
  const ours = '{"version":1,"finished":';
  if (start !== undefined && ours.startsWith(start.slice(0, ours.length))) return true;
  return stemsIn(out).some((stem) => readRecord(out, stem));
}

function keepCopy(out: string, old?: Manifest): string {
  const numbers = namesIn(join(out, OUTPUTS.earlier)).map((name) =>
    Number(/^\d+$/.exec(name) ?? 0),
  );
  const name = String(Math.max(0, ...numbers) + 1);
  const [draft, copy] = [join(out, '.bwt-kit-earlier'), earlierFolder(out, name)];
  const records = namesIn(join(out, OUTPUTS.students)).map((file) => join(OUTPUTS.students, file));
  try {
    fs.rmSync(draft, { recursive: true, force: true });
    fs.mkdirSync(join(draft, OUTPUTS.students), { recursive: true });
    for (const file of [...COPIED, ...records]) {
      const isFile = fs.statSync(join(out, file), { throwIfNoEntry: false })?.isFile();
      if (isFile) fs.copyFileSync(join(out, file), join(draft, file));
    }
    fs.mkdirSync(join(out, OUTPUTS.earlier), { recursive: true });
    whenFree(draft, () => fs.renameSync(draft, copy));
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    stopIfNoRoom(error, copy);
    throw error;
  }
  // A grading with no layout wrote none of these, so they are the instructor's own.
  for (const own of old?.layout ? [] : REMADE.filter((each) => fs.existsSync(join(out, each))))
    whenFree(join(out, own), () => fs.renameSync(join(out, own), join(copy, own)));
  return name;
}

const isSameTask = (a: Manifest, b: Manifest) =>
  a.seed === b.seed && a.roster === b.roster && idsOf(a).join() === idsOf(b).join();

/** Readies `out`, so that if this run is killed, what is left cannot be merged as a finished one. */
export function beginOutput(out: string, manifest: Manifest): Manifest {
  const old = readManifest(out);
  const taken = Object.values(OUTPUTS).find((name) => fs.existsSync(join(out, name)));
  if (taken && !old && !isOurs(out)) {
    throw new UsageError(
      `${out} holds ${taken}, but is not the output of an earlier grading. Move that away, or give --out another folder.`,
    );
  }
  checkSheetsAreClosed(out);
  const resumes = old?.layout && !old.finished && isSameTask(old, manifest);
  const copy = taken && !resumes ? keepCopy(out, old) : undefined;
  if (copy && old?.earlier)
    console.error(`The unfinished grading that was here is kept in ${earlierFolder(out, copy)}`);
  const begun = { ...manifest, finished: false, earlier: old?.earlier ?? copy };
  writeManifest(out, begun);
  return begun;
}

/** Whether the copy holds nothing that the new grading lacks. */
export function isSpare(copy: string, out: string, manifest: Manifest): boolean {
  const old = readManifest(copy);
  const isSame = (name: string) =>
    [undefined, textOf(join(out, name))].includes(textOf(join(copy, name)));
  const isOurs = old?.finished && old.layout;
  return Boolean(
    isOurs && isSameTask(old, manifest) && [OUTPUTS.gradebook, OUTPUTS.import].every(isSame),
  );
}

export function dropCopy(out: string, name: string): void {
  fs.rmSync(earlierFolder(out, name), { recursive: true, force: true });
  if (namesIn(join(out, OUTPUTS.earlier)).length === 0)
    fs.rmSync(join(out, OUTPUTS.earlier), { recursive: true, force: true });
}
