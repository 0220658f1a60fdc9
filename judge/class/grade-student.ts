// Grades one student's upload, and records what each mark came from.

import { scryptSync } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { PRACTICE_SEED } from '../engine/course/test-case.js';
import { messageOf } from '../engine/errors.js';
import { judgeError, resultOf, unusableResult } from '../engine/judge.js';
import { digestSources } from '../engine/program.js';
import type { ExerciseResult } from '../engine/result.js';
import { digest } from '../host/cache.js';
import type { Course } from '../host/course/course.js';
import type { CourseExercise } from '../host/course/exercise.js';
import { loadExercise } from '../host/course/exercise.js';
import { judgeExercise } from '../host/judge.js';
import { kitRoot } from '../host/kit.js';
import type { CourseJudge } from '../host/open-judge.js';
import { command } from '../host/spelling.js';
import { locate } from './locate.js';
import type { Mark, Provenance, StudentRecord } from './records.js';
import type { Student } from './roster.js';
import { openUpload, type Upload } from './upload.js';

/** One exercise, loaded once for the whole class. A broken one spoils only its own column. */
type Task = { id: string; fingerprint: string } & (
  | { exercise: CourseExercise }
  | { fault: unknown }
);

export interface Grading {
  judge: CourseJudge;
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

async function loadTask(course: Course, id: string): Promise<Task> {
  try {
    const exercise = await loadExercise(course, id);
    return { id, exercise, fingerprint: short(await exercise.source.fingerprint()) };
  } catch (fault) {
    return { id, fault, fingerprint: 'broken' };
  }
}

export async function startGrading(
  judge: CourseJudge,
  ids: string[],
  jobs: number,
  scratch: string,
): Promise<Grading> {
  const setting = {
    seed: seedFingerprint(judge.seed),
    kit: JSON.parse(readFileSync(join(kitRoot, 'package.json'), 'utf8')).version,
    node: process.version,
    isolation: judge.sandbox.isolation,
    timeScale: judge.timeScale,
  };
  const tasks = await Promise.all(ids.map((id) => loadTask(judge.course, id)));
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

async function gradeExercise(
  { judge, setting }: Grading,
  task: Task,
  upload: Upload,
  earlier?: Mark,
): Promise<Mark> {
  if ('fault' in task) throw task.fault;
  const { id, exercise } = task;
  const found = await locate(upload, id, judge.course);
  const provenanceOf = (...content: string[]) => ({
    submission: short(digest(...content)),
    exercise: task.fingerprint,
    ...setting,
  });
  if ('verdict' in found) {
    const provenance = provenanceOf(found.message);
    if (earlier && stillHolds(earlier, provenance)) return earlier;
    const result = unusableResult(exercise, judge.timeScale, { ...found, sources: new Map() });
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
export async function gradeStudent(
  grading: Grading,
  { name, entries }: Pick<Student, 'name' | 'entries'>,
  earlier?: StudentRecord,
): Promise<StudentRecord> {
  const { judge, tasks, limit } = grading;
  const scratch = mkdtempSync(join(grading.scratch, 'upload-'));
  const recordOf = (exercises: Mark[], notes: string[]): StudentRecord => ({
    student: name,
    notes: [...notes, ...exercises.flatMap(({ note }) => note ?? [])],
    ...resultOf(exercises, judge.sandbox.isolation, judge.seed),
    exercises,
  });
  try {
    const upload = await openUpload(entries, scratch);
    const marks = await limit.map(tasks, (task) => {
      const before = earlier?.exercises.find(({ id }) => id === task.id);
      return gradeExercise(grading, task, upload, before).catch((error) =>
        judgeError(task.id, error, judge.seed),
      );
    });
    return recordOf(marks, upload.refusals);
  } catch (error) {
    const message = unreadable(error);
    const marks = tasks.map(({ id }) => ({
      ...judgeError(id, error, judge.seed),
      feedback: { message },
    }));
    return recordOf(marks, [message]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
