// Which file of an upload is the one to judge for an exercise.

import { join, posix } from 'node:path';
import type { Program, Unusable } from '../../engine/program.js';
import { digestSources } from '../../engine/program.js';
import { isUntouched } from '../../engine/submission/rivals.js';
import type { Course } from '../../host/course/course.js';
import { answerEndings, isProgram } from '../../host/programs/settings.js';
import { bundleExercise } from '../../host/submission/bundle.js';
import { exerciseFiles, explainMissing, folderView } from '../../host/submission/files.js';
import type { Place, Upload } from './upload.js';

export type Located =
  | { place: Place; program: Program | Unusable }
  /** No file can be judged. `note` is set where the instructor should look into it. */
  | { verdict: 'missing' | 'compile-error'; message: string; note?: string };

const MAX_CANDIDATES = 10;

function absent({ places, refusals }: Upload, id: string, course: Course): Located {
  const [ending, ...endings] = isProgram(course, id) ? answerEndings(course, id) : ['.ts', '.js'];
  if (refusals.length > 0) {
    const message = `${refusals.join(' ')} Hand in a folder, or a plain zip, with your ${id}${ending}.`;
    return { verdict: 'compile-error', message };
  }
  for (const { folder, files } of places.filter(({ files }) => files.length > 0).slice(0, 20)) {
    const message = explainMissing(folder, id, course);
    if (files.some((file) => message.includes(`there is ${file}.`)))
      return { verdict: 'missing', message, note: message.replace(/ If that is .*/s, '') };
  }
  const alternatives = endings.length > 0 ? ` (or ${endings.join(', ')})` : '';
  const message = `There is no ${id}${ending}${alternatives} in what was handed in. Save your solution under that name.`;
  return { verdict: 'missing', message };
}

function ambiguous(places: Place[], id: string, course: Course): Located {
  const files = places.flatMap(({ folder, label }) =>
    exerciseFiles(folder, id, course).map((file) => posix.join(label, file)),
  );
  const shown = files.length > 4 ? [...files.slice(0, 3), `${files.length - 3} more`] : files;
  const note = `${id} could be ${shown.join(' or ')}, so none was judged.`;
  return { verdict: 'compile-error', message: `${note} Hand in only one.`, note };
}

export async function locate(upload: Upload, id: string, course: Course): Promise<Located> {
  const all = upload.places.filter(({ folder }) => exerciseFiles(folder, id, course).length > 0);
  const holding = all.filter(({ age }) => all.every((other) => other.age >= age));
  // `check` judges work/ and not what is below it, and the mark must be the one the student saw.
  const places = holding.filter(
    ({ label }) =>
      !holding.some(
        (other) => posix.basename(other.label) === 'work' && label.startsWith(`${other.label}/`),
      ),
  );
  if (places.length === 0) return absent(upload, id, course);
  if (places.length > MAX_CANDIDATES) return ambiguous(places, id, course);

  const candidates: { place: Place; program: Program | Unusable }[] = [];
  for (const place of places)
    candidates.push({ place, program: await bundleExercise(place.folder, id, course) });
  // An untouched starter is no rival to an answer. Nor is a part of that answer, or an exact copy.
  const begun = candidates.filter(
    ({ place, program: { entry } }) =>
      !entry || !isUntouched(folderView(place.folder, course), entry),
  );
  const rivals = (begun.length > 0 ? begun : candidates).filter(
    ({ place, program: { entry = '' } }) =>
      !candidates.some(
        (other) =>
          other.place !== place &&
          [...other.program.sources.keys()].some(
            (file) => join(other.place.folder, file) === join(place.folder, entry),
          ),
      ),
  );
  const distinct = new Set(rivals.map(({ program }) => digestSources(program.sources)));
  const clear = distinct.size === 1 && rivals.every(({ program }) => program.entry);
  return clear ? rivals[0] : ambiguous(places, id, course);
}
