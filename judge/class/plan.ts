// Reads and checks all that `grade` is given, before anything is judged or written.
import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { type Assignment, DEFAULT_POINTS, plainAssignment } from '../engine/course/assignment.js';
import { UsageError } from '../engine/errors.js';
import type { Course } from '../host/course/course.js';
import { displayPath } from '../host/spelling.js';
import { logLine } from '../views/terminal/safe-text.js';
import { type Download, readDownload } from './download/download.js';
import { chosenWork } from './options.js';
import { idsOf, type Manifest, readManifest } from './output/manifest.js';
import { fingerprint } from './provenance.js';
import { importSheetOf } from './sheets/import-sheet.js';
import { type Override, readOverrides } from './sheets/overrides.js';
import { type Roster, readRoster } from './sheets/roster.js';
import { layoutText, type Student, studentsOf } from './students.js';
import { namingOf } from './upload/naming.js';
import type { Zip } from './upload/zip.js';

const INPUTS = ['roster', 'assignment', 'overrides'] as const;
type Inputs = NonNullable<Manifest['inputs']>;

export interface PlanOptions extends Inputs {
  out: string;
  only?: string;
  platform?: string;
}

export interface Plan {
  ids: string[];
  assignment: Assignment;
  download: Download;
  /** The whole class, whatever the shard. */
  students: Student[];
  overrides: Map<Student, Override[]>;
  /** What class.json says of all this. */
  facts: Pick<
    Manifest,
    'layout' | 'unused' | 'warnings' | 'assignment' | 'overrides' | 'sheet' | 'inputs'
  >;
}

/** Paths that are relative to the folder `from`, made relative to `to`. */
export function inputsFrom(from: string, to: string, inputs: Inputs = {}): Inputs {
  const moved = (file: string) => relative(to, resolve(from, file)).replaceAll(sep, '/');
  return Object.fromEntries(
    INPUTS.flatMap((name) => (inputs[name] ? [[name, moved(inputs[name])]] : [])),
  );
}

/** A regrade of the same exercises uses the files of the last run, so that none is lost by a slip. */
function withEarlierInputs(options: PlanOptions, ids: string[]): PlanOptions {
  const old = readManifest(options.out);
  if (!old || idsOf(old).join() !== ids.join()) return options;
  const all = { ...options };
  for (const name of INPUTS) {
    const earlier = old.inputs?.[name];
    if (!earlier || options[name] !== undefined) continue;
    all[name] = displayPath(resolve(options.out, earlier));
    if (!existsSync(all[name])) {
      throw new UsageError(
        `The grading in ${options.out} used --${name} ${all[name]}, which is not there. Give --${name} again, or give --out another folder.`,
      );
    }
    console.error(logLine(`Using --${name} ${all[name]}, as the last run did.`));
  }
  return all;
}

function lateWarning({ due, late }: Assignment, { platform, attempts }: Download, roster?: Roster) {
  const hasTimes = attempts.some(({ when }) => when && !('unclear' in when));
  if (hasTimes)
    return late && !due && 'The assignment has `late` but no `due`, so no work counts as late.';
  const inSheet = platform?.sheet?.lateness;
  if (!(due || late) || platform?.marksLateWork || (inSheet && roster?.platform === platform))
    return undefined;
  const advice = inSheet ? ` Give --roster ${platform.title}'s own sheet, which says.` : '';
  return `The download does not say when work came in, so none counts as late.${advice}`;
}

/** The zips that it opens are added to `zips`, and must stay open while the plan is in use. */
export async function planGrading(
  course: Course,
  path: string,
  given: PlanOptions,
  zips: Zip[],
): Promise<Plan> {
  if (resolve(given.out) === resolve(path))
    throw new UsageError('The results would be taken for students. Give --out another folder.');
  const options = withEarlierInputs(given, chosenWork(course, given).ids);
  const { ids, assignment: stated } = chosenWork(course, options);
  const roster = options.roster === undefined ? undefined : readRoster(options.roster);
  const skip = [options.out, ...INPUTS.flatMap((name) => options[name] ?? [])].map((each) =>
    resolve(each),
  );
  const download = await readDownload(path, {
    naming: namingOf(course),
    platform: options.platform,
    skip,
    zips,
  });
  const students = studentsOf(download, roster);

  const titles = [stated?.title, download.attempts[0].title].flatMap((title) => title || []);
  const { sheet, warnings: ofSheet = [] } = roster ? importSheetOf(roster, titles) : {};
  const points = stated?.points ?? sheet?.max ?? DEFAULT_POINTS;
  const assignment = stated ? { ...stated, points } : plainAssignment(ids);
  const overrides =
    options.overrides === undefined
      ? new Map()
      : readOverrides(options.overrides, students, course, assignment);
  const listed: Override[][] = students.map((student) => overrides.get(student) ?? []);
  const idle = new Set(
    listed.flat().flatMap(({ exercise: id }) => (id && !ids.includes(id) ? id : [])),
  );
  const warnings = [
    ...ofSheet,
    roster &&
      !roster.platform &&
      download.platform?.sheet &&
      `${roster.file} is not ${download.platform.title}'s own sheet, so ${download.platform.title} may not take import.csv.`,
    sheet?.max &&
      sheet.max !== assignment.points &&
      `The marks are out of ${assignment.points}, and the platform's column is out of ${sheet.max}. In import.csv they are scaled to that.`,
    lateWarning(assignment, download, roster),
    idle.size > 0 &&
      `The overrides for ${[...idle].join(', ')} are not used, since that is not being graded.`,
  ].flatMap((each) => each || []);
  const facts = {
    layout: layoutText(download, students),
    unused: download.unused,
    warnings,
    assignment: stated && assignment,
    overrides: overrides.size > 0 ? fingerprint(JSON.stringify(listed)) : undefined,
    sheet,
    inputs: inputsFrom('.', options.out, options),
  };
  return { ids, assignment, download, students, overrides, facts };
}
