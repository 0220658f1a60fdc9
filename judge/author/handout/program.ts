import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { filesOf } from '../../engine/course/outline.js';
import { CourseError } from '../../engine/errors.js';
import { withoutSecrets } from '../../engine/programs/public-tests.js';
import { pack } from '../../host/cases/prepared.js';
import type { CourseExercise } from '../../host/course/exercise.js';
import { type Files, readTree } from '../../host/files/tree.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { answeredCases, programMistakes } from '../../host/programs/case-files.js';
import { testFilesOf, validatorOf } from '../../host/programs/exercise.js';
import { programJudge } from '../../host/programs/judge.js';

/** What it takes to judge a program on its public tests. `judge` has the practice seed. */
export async function programHandout(judge: CourseJudge, exercise: CourseExercise): Promise<Files> {
  const { course, id, groups } = exercise;
  const files: Files = new Map();
  const copy = (file: string) => files.set(file, readFileSync(join(course.root, file)));
  for (const group of groups) {
    if ((await withoutSecrets(exercise).source.cases(group, judge.seed)).length === 0) {
      throw new CourseError(
        `${filesOf(id).spec}: all its tests are secret, so a handout would have none. Give a group \`sampleFiles\` or \`samples\`.`,
      );
    }
    for (const { input, answer } of testFilesOf(exercise, group).samples) [input, answer].map(copy);
    const cases = await answeredCases(exercise, group, judge.seed);
    const mistakes = await programMistakes(exercise, group, programJudge(judge, exercise));
    for (const caseFile of [...(cases ? [cases] : []), mistakes]) {
      const { file, bytes } = await pack(exercise, caseFile);
      files.set(file, bytes);
    }
  }
  const validator = validatorOf(exercise);
  if (!validator) return files;
  if (statSync(join(course.root, validator.path)).isDirectory())
    return new Map([...files, ...readTree(course.root, validator.path)]);
  const folder = validator.path.replace(/[^/]*$/, '');
  for (const name of (await validator.read()).sources.keys()) copy(folder + name);
  return files;
}
