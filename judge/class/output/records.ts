// What `grade` stores for each student, and reads again to resume or to merge.
import { join } from 'node:path';
import * as v from 'valibot';
import { plainAssignment } from '../../engine/course/assignment.js';
import { UsageError } from '../../engine/errors.js';
import { type ExerciseResult, RESULT_VERSION, type Result } from '../../engine/result.js';
import { jsonText } from '../../engine/values/json.js';
import { logLine } from '../../views/terminal/safe-text.js';
import { type Marking, markingOf } from '../marking.js';
import type { Provenance } from '../provenance.js';
import { OUTPUTS, writeOutput } from './files.js';
import { type Listed, type Manifest, readJson } from './manifest.js';
import { reportText } from './report.js';

export interface Mark extends ExerciseResult {
  /** Something for the instructor to look into. */
  note?: string;
  provenance?: Provenance;
}

/** What judging one upload gives. */
export interface GradedWork extends Result {
  /** Things for the instructor to look into. */
  notes: string[];
  /** Things that need no look, such as which attempt counts. */
  remarks: string[];
  exercises: Mark[];
  /** The text of each file that was judged, by its path. An untouched starter is left out. */
  files: Record<string, string>;
}

export interface StudentRecord extends GradedWork {
  student: string;
  id: string;
  handedIn: boolean;
  marking: Marking;
}

const points = { verdict: v.string(), score: v.number(), maxScore: v.number() };
const StoredRecord = v.object({
  version: v.literal(RESULT_VERSION),
  student: v.string(),
  notes: v.array(v.string()),
  exercises: v.array(
    v.object({
      id: v.string(),
      ...points,
      groups: v.array(v.object({ name: v.string(), ...points })),
    }),
  ),
});

/** Undefined if it is absent or damaged. */
export function readRecord(out: string, stem: string): StudentRecord | undefined {
  const json = readJson(join(out, OUTPUTS.students, `${stem}.json`));
  if (!v.is(StoredRecord, json)) return undefined;
  // The first records of this version had only a result, a name and notes.
  const stored = json as Result & Partial<StudentRecord> & Pick<StudentRecord, 'student' | 'notes'>;
  const { id = '', handedIn = true, remarks = [], files = {}, exercises } = stored;
  const marking =
    stored.marking ?? markingOf(plainAssignment(exercises.map((each) => each.id)), exercises);
  return { ...stored, id, handedIn, remarks, files, marking };
}

/** A student's record, which must be of the grading that `manifest` describes. */
export function recordIn(
  out: string,
  { exercises, seed }: Manifest,
  { name, stem }: Listed,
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

export function writeRecord(out: string, stem: string, record: StudentRecord): void {
  const base = join(out, OUTPUTS.students, stem);
  // A record that a power cut damages is only graded again, so none is worth waiting on the disk for.
  const quickly = { durable: false };
  writeOutput(`${base}.txt`, reportText(record), quickly);
  writeOutput(`${base}.json`, jsonText(record), quickly);
}
