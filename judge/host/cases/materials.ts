// All that an exercise's cases and marks depend on.
import { MAIN } from '../../engine/authoring/program.js';
import { filesOf } from '../../engine/course/outline.js';
import { digest } from '../cache.js';
import { bundleCourseCode, type SpecBuild } from '../course/code.js';
import { type DataFiles, dataFiles } from '../course/data-files.js';
import { givenFiles } from '../course/given-files.js';
import type { Build } from '../modules/builds.js';
import { isProgram } from '../programs/settings.js';

/** A program's reference may be in any language, so it answers the inputs afterwards. */
const NO_ANSWERS: Build = { code: `exports.${MAIN} = () => '';`, map: '' };

interface Materials {
  spec: Build;
  reference: Build;
  files: DataFiles;
  fingerprint: string;
}

async function gather({ course, id, build, data }: SpecBuild): Promise<Materials> {
  const { handout } = course.outline;
  const [spec, reference] = await Promise.all([
    handout ? build : bundleCourseCode(course, filesOf(id).spec, 'whole'),
    handout || isProgram(course, id)
      ? NO_ANSWERS
      : bundleCourseCode(course, filesOf(id).reference, 'whole'),
  ]);
  // A private generator may read files where the public spec does not.
  const files =
    data.files.size > 0 ? data.files : dataFiles(course, id, spec.code + reference.code);
  const code = handout ? [spec.code] : [spec.code, reference.code];
  const fingerprint = digest(...code, ...[...files, ...givenFiles(course, id)].flat());
  return { spec, reference, files, fingerprint };
}

/** Read once for each loading of the exercise, so that all it prepares comes from the same files. */
export function materialsOf(exercise: SpecBuild): Promise<Materials> {
  const { prepared } = exercise;
  if (!prepared.has('materials')) {
    const gathering = gather(exercise);
    gathering.catch(() => prepared.delete('materials'));
    prepared.set('materials', gathering);
  }
  return prepared.get('materials') as Promise<Materials>;
}

export async function fingerprintOf(exercise: SpecBuild): Promise<string> {
  return (await materialsOf(exercise)).fingerprint;
}
