import { digestSources } from '../../engine/program.js';
import { type Course, readCourseFile } from '../../host/course/course.js';
import type { Judged } from '../../host/judge.js';
import { starterFile } from '../../host/programs/settings.js';
import { answerFiles, readOrEmpty } from '../../host/submission/files.js';
import { type Entry, entryOf, readProgress, updateProgress } from './progress.js';

export interface Standing {
  id: string;
  /** `new`: no file, or the starter. `edited`: changed since its verdict. `unjudged`: it has none. */
  state: 'new' | 'unjudged' | 'edited' | 'failing' | 'passed';
  entry: Entry;
}

function stateOf(course: Course, work: string, id: string, { judged }: Entry): Standing['state'] {
  const { files } = answerFiles(course, work, id);
  if (files.length === 0) return 'new';
  if (files.length > 1) return 'failing';
  if (readOrEmpty(work, files[0]) === readCourseFile(course, starterFile(course, id))) return 'new';
  if (!judged) return 'unjudged';
  const now = new Map(judged.files.map((file) => [file, readOrEmpty(work, file)]));
  if (!now.has(files[0]) || digestSources(now) !== judged.digest) return 'edited';
  return judged.verdict === 'accepted' ? 'passed' : 'failing';
}

export function standings(course: Course, work: string): Standing[] {
  const progress = readProgress(work);
  return course.ids.map((id) => {
    const entry = entryOf(progress, id);
    return { id, state: stateOf(course, work, id, entry), entry };
  });
}

/**
 * The first exercise that has not passed as its files now are. Undefined when all have. One that
 * the learner went past unopened, as when a course gains an exercise, waits until the others pass.
 */
export function currentExercise(course: Course, work: string): string | undefined {
  const all = standings(course, work);
  const wentPast = ({ state, entry }: Standing, i: number) =>
    state === 'new' &&
    !entry.judged &&
    all[i - 1]?.state === 'passed' &&
    !!all[i + 1]?.entry.judged;
  const isOpen = ({ state }: Standing) => state !== 'passed';
  return (all.find((each, i) => isOpen(each) && !wentPast(each, i)) ?? all.find(isOpen))?.id;
}

/** Gives what to tell the learner if it cannot be stored. */
export function recordVerdict(work: string, { result, sources }: Judged): string | undefined {
  const { id, verdict, score } = result;
  if (verdict === 'judge-error' || verdict === 'missing') return undefined;
  const judged = {
    verdict,
    score,
    files: [...sources.keys()].sort(),
    digest: digestSources(sources),
  };
  return updateProgress(work, id, verdict === 'accepted' ? { judged, solved: true } : { judged });
}
