// Marks one student's upload, and records what each mark came from.
import { scryptSync } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { digest } from '../host/cache.js';
import { PRACTICE_SEED } from '../engine/course/test-case.js';
import { fingerprintOf } from '../host/cases/generator.js';
import { type Exercise, loadExercise } from '../engine/course/exercise.js';
import { messageOf } from '../engine/errors.js';
import type { Judge } from '../host/open-judge.js';
import { judgeError, judgeExercise, resultOf, unusable } from '../host/judge.js';
import { kitRoot } from '../host/kit.js';
import type { ExerciseResult } from '../engine/result.js';
import { digestSources } from '../host/submission/bundle.js';
import { command } from '../host/spelling.js';
import { locate } from './locate.js';
import type { Mark, Provenance, StudentRecord } from './records.js';
import type { Student } from './roster.js';
import { openUpload, type Upload } from './upload.js';

/** One exercise, loaded once for the whole class. A broken one spoils only its own column. */
type Task = { id: string; fingerprint: string } & ({ exercise: Exercise } | { fault: unknown });

export interface Marking {
  judge: Judge;
  tasks: Task[];
  /** The part of the provenance that all marks of this run share. */
  setting: Omit<Provenance, 'submission' | 'exercise'>;
  limit: LimitFunction;
  /** A folder to unpack into. */
  scratch: string;
}

const short = (hash: string) => hash.slice(0, 16);

/** Students see this, so it is slow to compute: a quick hash would let them try seeds by the billion. */
const seedFingerprint = (seed: string) =>
  seed === PRACTICE_SEED ? seed : scryptSync(seed, 'bwt-kit seed', 8).toString('hex');

async function loadTask({ course }: Judge, id: string): Promise<Task> {
  try {
    const exercise = await loadExercise(course, id);
    return { id, exercise, fingerprint: short(await fingerprintOf(exercise)) };
  } catch (fault) {
    return { id, fault, fingerprint: 'broken' };
  }
}

export async function startMarking(
  judge: Judge,
  ids: string[],
  jobs: number,
  scratch: string,
): Promise<Marking> {
  const setting = {
    seed: seedFingerprint(judge.seed),
    kit: JSON.parse(readFileSync(join(kitRoot, 'package.json'), 'utf8')).version,
    node: process.version,
    isolation: judge.pool.isolation,
    timeScale: judge.timeScale,
  };
  const tasks = await Promise.all(ids.map((id) => loadTask(judge, id)));
  return { judge, tasks, setting, limit: pLimit(jobs), scratch };
}

function stillHolds({ verdict, provenance: then }: Mark, now: Provenance): boolean {
  return (
    verdict !== 'judge-error' &&
    then?.submission === now.submission &&
    then.exercise === now.exercise &&
    then.seed === now.seed &&
    (then.isolation === 'os' || now.isolation === 'process')
  );
}

/** The report is read by the student, so its paths and commands are theirs and not the grader's. */
function forStudent(result: ExerciseResult, label: string): ExerciseResult {
  const { file, feedback } = result;
  const { location, explain } = feedback ?? {};
  return {
    ...result,
    file: file && posix.join(label, file),
    feedback: feedback && {
      ...feedback,
      location: location && { ...location, file: posix.join(label, location.file) },
      explain: explain?.replace(command('explain'), 'npm start -- explain'),
    },
  };
}

async function markExercise(
  { judge, setting }: Marking,
  task: Task,
  upload: Upload,
  earlier?: Mark,
): Promise<Mark> {
  if ('fault' in task) throw task.fault;
  const { id, exercise } = task;
  const found = await locate(upload, id, judge.course.ids);
  const provenanceOf = (...content: string[]) => ({
    submission: short(digest(...content)),
    exercise: task.fingerprint,
    ...setting,
  });
  if ('verdict' in found) {
    const provenance = provenanceOf(found.message);
    if (earlier && stillHolds(earlier, provenance)) return earlier;
    const result = unusable(judge, exercise, { ...found, sources: new Map() });
    return { ...result, note: found.note, provenance };
  }

  const { place, program } = found;
  // A file that could not be read leaves no trace in the sources.
  const refusal = 'message' in program ? program.message : '';
  const provenance = provenanceOf(place.label, refusal, digestSources(program.sources));
  if (earlier && stillHolds(earlier, provenance)) return earlier;
  const { result } = await judgeExercise(judge, id, place.folder, { exercise, program });
  return { ...forStudent(result, place.label), provenance };
}

function unreadable(error: unknown): string {
  const legacyName = messageOf(error).includes('\ufffd');
  const cause = legacyName ? 'a name in it is not UTF-8, so rename it' : messageOf(error);
  return `The submission could not be read: ${cause}.`;
}

/** Never rejects for anything in the upload. A mark of `earlier` that still holds is kept, as the same object. */
export async function markStudent(
  marking: Marking,
  { name, entries }: Pick<Student, 'name' | 'entries'>,
  earlier?: StudentRecord,
): Promise<StudentRecord> {
  const { judge, tasks, limit } = marking;
  const scratch = mkdtempSync(join(marking.scratch, 'upload-'));
  const recordOf = (exercises: Mark[], notes: string[]): StudentRecord => ({
    student: name,
    notes: [...notes, ...exercises.flatMap(({ note }) => note ?? [])],
    ...resultOf(judge, exercises),
    exercises,
  });
  try {
    const upload = await openUpload(entries, scratch);
    const marks = await limit.map(tasks, (task) => {
      const before = earlier?.exercises.find(({ id }) => id === task.id);
      return markExercise(marking, task, upload, before).catch((error) =>
        judgeError(judge, task.id, error),
      );
    });
    return recordOf(marks, upload.refusals);
  } catch (error) {
    const message = unreadable(error);
    const marks = tasks.map(({ id }) => ({
      ...judgeError(judge, id, error),
      feedback: { message },
    }));
    return recordOf(marks, [message]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
