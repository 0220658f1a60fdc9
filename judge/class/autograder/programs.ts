// What a set-up needs beside Node when some of its exercises are programs.
import { UsageError } from '../../engine/errors.js';
import { hasSecrets } from '../../engine/programs/public-tests.js';
import type { Course } from '../../host/course/course.js';
import { loadExercise } from '../../host/course/exercise.js';
import { referenceOf } from '../../host/programs/case-files.js';
import { validatorOf } from '../../host/programs/exercise.js';
import { isBundled } from '../../host/programs/languages.js';
import { allowedLanguages, isProgram } from '../../host/programs/settings.js';
import { sourceOf } from '../../host/programs/source.js';

export interface ProgramNeeds {
  /** Debian's, for the languages of answers, references and validators. */
  packages: string[];
  allowUnconfined: boolean;
  /** What to tell the instructor. */
  warning?: string;
}

export const NO_NEEDS: ProgramNeeds = { packages: [], allowUnconfined: false };

export async function programNeeds(
  course: Course,
  ids: string[],
  platform: string,
  allowUnconfined = false,
): Promise<ProgramNeeds> {
  const packages = new Set<string>();
  let warning: string | undefined;
  for (const id of ids.filter((each) => isProgram(course, each))) {
    const exercise = await loadExercise(course, id);
    if (platform === 'classroom50' && hasSecrets(exercise.program)) {
      throw new UsageError(
        `Classroom 50 publishes its grading files, and the mark for ${id} depends on secret tests. Leave it out with --only, or choose another platform.`,
      );
    }
    const allowed = allowedLanguages(course, id);
    const own = [await referenceOf(exercise), await validatorOf(exercise)?.read()];
    const languages = [
      ...allowed,
      ...own.flatMap((each) => (each ? sourceOf(each.code).language : [])),
    ];
    for (const name of languages.flatMap((language) => language.packages ?? [])) packages.add(name);
    if (!allowUnconfined && platform !== 'github' && !allowed.every(isBundled))
      warning = `Where the platform cannot run bubblewrap, an answer to ${id} that is not TypeScript or JavaScript gets no mark. To run it even so, add --allow-unconfined.`;
  }
  return { packages: [...packages], allowUnconfined, warning };
}
