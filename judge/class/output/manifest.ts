// class.json: what a grading was of. With the students' records, it is all that the other outputs need.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { Assignment, plainAssignment } from '../../engine/course/assignment.js';
import { UsageError } from '../../engine/errors.js';
import { jsonText } from '../../engine/values/json.js';
import { ImportSheet } from '../sheets/import-sheet.js';
import { OUTPUTS, writeOutput } from './files.js';

export const CLASS_VERSION = 1;

const Text = v.optional(v.string());
const Texts = v.optional(v.array(v.string()));

const Manifest = v.object({
  version: v.literal(CLASS_VERSION),
  /** False until every student has been graded. */
  finished: v.boolean(),
  shard: v.object({ index: v.number(), count: v.number() }),
  /** Fingerprints of the seed, and of the names in the whole class. */
  seed: v.string(),
  roster: v.string(),
  exercises: v.array(v.object({ id: v.string(), fingerprint: v.string() })),
  students: v.array(
    v.object({
      name: v.string(),
      stem: v.pipe(v.string(), v.regex(/^[^/\\]+$/)),
      id: Text,
      /** Their row in `sheet`. */
      row: v.optional(v.number()),
      /** The name of their report in feedback.zip. */
      feedback: Text,
      /** The stem of the first member of their group, under which its work is shown once. */
      team: v.optional(v.pipe(v.string(), v.regex(/^[^/\\]+$/))),
    }),
  ),
  // The first gradings of this version had none of what follows.
  layout: Text,
  unused: Texts,
  warnings: Texts,
  assignment: v.optional(Assignment),
  /** A fingerprint. */
  overrides: Text,
  sheet: v.optional(ImportSheet),
  /** The files that the command was given, relative to the output. */
  inputs: v.optional(v.object({ roster: Text, assignment: Text, overrides: Text })),
  /** While it is unfinished: the folder in earlier/ that holds the last finished grading. */
  earlier: v.optional(v.pipe(v.string(), v.regex(/^\d+$/))),
});
export type Manifest = v.InferOutput<typeof Manifest>;
export type Listed = Manifest['students'][number];

export const idsOf = ({ exercises }: Manifest) => exercises.map(({ id }) => id);

export const assignmentOf = (manifest: Manifest) =>
  manifest.assignment ?? plainAssignment(idsOf(manifest));

/** Undefined if the file is absent or damaged. */
export function readJson(file: string): unknown {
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
  const { success, output } = v.safeParse(Manifest, json);
  return success ? output : undefined;
}

export function writeManifest(out: string, manifest: Manifest): void {
  writeOutput(join(out, OUTPUTS.manifest), jsonText(manifest));
}
