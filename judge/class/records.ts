// What `grade` stores in its output folder, and reads again to resume or to merge.

import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../engine/errors.js';
import {
  type ExerciseResult,
  type Isolation,
  RESULT_VERSION,
  type Result,
} from '../engine/result.js';
import { jsonText } from '../engine/values/json.js';
import { writeWhole } from '../host/files/write.js';
import { plainStyle } from '../views/reports/tests.js';
import { textReport } from '../views/reports/text.js';
import { safeLine } from '../views/terminal/safe-text.js';

export const CLASS_VERSION = 1;
export const OUTPUTS = {
  manifest: 'class.json',
  gradebook: 'gradebook.csv',
  summary: 'summary.txt',
  students: 'students',
};

/** What is needed to get a mark again. The first three are fingerprints. */
export interface Provenance {
  submission: string;
  exercise: string;
  seed: string;
  kit: string;
  node: string;
  isolation: Isolation;
  timeScale: number;
}

export interface Mark extends ExerciseResult {
  /** Something for the instructor to look into. */
  note?: string;
  provenance?: Provenance;
}

export interface StudentRecord extends Result {
  student: string;
  notes: string[];
  exercises: Mark[];
}

const Manifest = v.object({
  version: v.literal(CLASS_VERSION),
  /** False until every student has been graded. */
  finished: v.boolean(),
  shard: v.object({ index: v.number(), count: v.number() }),
  /** Fingerprints of the seed, and of the names in the whole class. */
  seed: v.string(),
  roster: v.string(),
  exercises: v.array(v.object({ id: v.string(), fingerprint: v.string() })),
  students: v.array(v.object({ name: v.string(), stem: v.pipe(v.string(), v.regex(/^[^/\\]+$/)) })),
});
export type Manifest = v.InferOutput<typeof Manifest>;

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

function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

/** Undefined if the folder has none that is whole. */
export function readManifest(out: string): Manifest | undefined {
  const json = readJson(join(out, OUTPUTS.manifest));
  if (Number(Object(json).version) > CLASS_VERSION)
    throw new UsageError(`${out} was written by a newer bwt-kit. Update this one.`);
  return v.is(Manifest, json) ? json : undefined;
}

export function writeManifest(out: string, manifest: Manifest): void {
  writeWhole(join(out, OUTPUTS.manifest), jsonText(manifest));
}

/** Readies `out`, so that if this run is killed, what is left cannot pass for a finished one. */
export function beginOutput(out: string, manifest: Manifest): void {
  const taken = Object.values(OUTPUTS).find((name) => existsSync(join(out, name)));
  if (taken && !readManifest(out)) {
    throw new UsageError(
      `${out} holds ${taken}, but is not the output of an earlier grading. Move that away, or give --out another folder.`,
    );
  }
  mkdirSync(out, { recursive: true });
  writeManifest(out, { ...manifest, finished: false });
  mkdirSync(join(out, OUTPUTS.students), { recursive: true });
  for (const name of [OUTPUTS.gradebook, OUTPUTS.summary]) rmSync(join(out, name), { force: true });
}

/** Undefined if it is absent or damaged. */
export function readRecord(out: string, stem: string): StudentRecord | undefined {
  const json = readJson(join(out, OUTPUTS.students, `${stem}.json`));
  return v.is(StoredRecord, json) ? (json as StudentRecord) : undefined;
}

export function writeRecord(out: string, stem: string, record: StudentRecord): void {
  const head = [record.student, ...record.notes].map(safeLine).join('\n');
  const base = join(out, OUTPUTS.students, stem);
  // A record that a power cut damages is only graded again, so none is worth waiting on the disk for.
  const quickly = { durable: false };
  writeWhole(`${base}.txt`, `${head}\n\n${textReport(record, plainStyle())}`, quickly);
  writeWhole(`${base}.json`, jsonText(record), quickly);
}
