// Grades one student's upload, and records what each mark came from.

import { mkdtempSync } from 'node:fs';
import { join, posix } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { messageOf } from '../engine/errors.js';
import { judgeError, resultOf, unusableResult } from '../engine/judge.js';
import { digestSources } from '../engine/program.js';
import type { ExerciseResult } from '../engine/result.js';
import { isUntouched } from '../engine/submission/rivals.js';
import type { Course } from '../host/course/course.js';
import type { CourseExercise } from '../host/course/exercise.js';
import { loadExercise } from '../host/course/exercise.js';
import { removeScratch } from '../host/files/busy.js';
import { judgeExercise } from '../host/judge.js';
import type { CourseJudge } from '../host/open-judge.js';
import { command } from '../host/spelling.js';
import { folderView } from '../host/submission/files.js';
import { stopIfNoRoom } from './output/files.js';
import type { GradedWork, Mark } from './output/records.js';
import { fingerprint, type Setting, settingOf, stillHolds } from './provenance.js';
import { locate } from './upload/locate.js';
import { type Naming, namingOf } from './upload/naming.js';
import { openUpload, type Upload, type Work } from './upload/upload.js';

/** One exercise, loaded once for the whole class. A broken one spoils only its own column. */
type Task = { id: string; fingerprint: string } & (
  | { exercise: CourseExercise }
  | { fault: unknown }
);

export interface Grading {
  judge: CourseJudge;
  tasks: Task[];
  naming: Naming;
  setting: Setting;
  limit: LimitFunction;
  /** A folder to unpack into. */
  scratch: string;
}

async function loadTask(course: Course, id: string): Promise<Task> {
  try {
    const exercise = await loadExercise(course, id);
    return { id, exercise, fingerprint: (await exercise.source.fingerprint()).slice(0, 16) };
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
  const setting = settingOf(judge);
  const tasks = await Promise.all(ids.map((id) => loadTask(judge.course, id)));
  return { judge, tasks, naming: namingOf(judge.course), setting, limit: pLimit(jobs), scratch };
}

/** The report is read by the student, so its paths and commands are theirs and not the grader's. */
function forStudent(result: ExerciseResult, label: string): ExerciseResult {
  const { file, feedback } = result;
  const { location, suspect, explain } = feedback ?? {};
  return {
    ...result,
    file: file && posix.join(label, file),
    feedback: feedback && {
      ...feedback,
      location: location && { ...location, file: posix.join(label, location.file) },
      suspect: suspect && { ...suspect, file: posix.join(label, suspect.file) },
      explain: explain?.replace(command('explain'), 'npm start -- explain'),
    },
  };
}

/** It adds the student's own code to `files`. */
async function gradeExercise(
  { judge, setting }: Grading,
  task: Task,
  upload: Upload,
  files: Map<string, string>,
  earlier?: Mark,
): Promise<Mark> {
  if ('fault' in task) throw task.fault;
  const { id, exercise } = task;
  const found = await locate(upload, id, judge.course);
  const provenanceOf = (...content: string[]) => ({
    submission: fingerprint(...content),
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
  const folder = folderView(place.folder, judge.course);
  for (const [file, text] of program.sources)
    if (!isUntouched(folder, file)) files.set(posix.join(place.label, file), text);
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

/**
 * Never rejects for anything in the upload, but does if the disk is full. A mark of `earlier` that
 * still holds is kept, as the same object.
 */
export async function gradeWork(
  grading: Grading,
  work: Work,
  earlier: Mark[] = [],
): Promise<GradedWork> {
  const { judge, tasks, limit } = grading;
  const files = new Map<string, string>();
  const gradedOf = (exercises: Mark[], notes: string[], remarks: string[] = []): GradedWork => ({
    notes: [...notes, ...exercises.flatMap(({ note }) => note ?? [])],
    remarks,
    ...resultOf(exercises, judge.sandbox.isolation, judge.seed),
    exercises,
    files: Object.fromEntries([...files].sort()),
  });
  const scratch = mkdtempSync(join(grading.scratch, 'upload-'));
  try {
    const upload = await openUpload(work, scratch, grading.naming);
    const marks = await limit.map(tasks, (task) => {
      const before = earlier.find(({ id }) => id === task.id);
      return gradeExercise(grading, task, upload, files, before).catch((error) =>
        judgeError(task.id, error, judge.seed),
      );
    });
    return gradedOf(marks, [...upload.refusals, ...upload.notes], upload.remarks);
  } catch (error) {
    stopIfNoRoom(error, grading.scratch);
    const message = unreadable(error);
    const marks = tasks.map(({ id }) => ({
      ...judgeError(id, error, judge.seed),
      feedback: { message },
    }));
    return gradedOf(marks, [message]);
  } finally {
    removeScratch(scratch);
  }
}
