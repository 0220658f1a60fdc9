import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { filesOf } from '../../engine/course/outline.js';
import { CourseError, UsageError } from '../../engine/errors.js';
import { judgeUntilFailure } from '../../engine/verdicts/groups.js';
import { bundleAsSubmission } from '../../host/course/attempts.js';
import { loadExercise } from '../../host/course/exercise.js';
import type { CourseJudge } from '../../host/open-judge.js';
import { bundleFile } from '../../host/submission/bundle.js';
import { type Mutation, mutations } from './mutate.js';

export interface MutantReport {
  total: number;
  survivors: (Mutation & { file: string })[];
}

/** Mutates the reference, and what it imports from `solutions/<id>/`. */
export async function huntMutants(
  given: CourseJudge,
  id: string,
  onProgress: (done: number, total: number) => void,
): Promise<MutantReport> {
  // Nobody's mark hangs on a near miss here, and many mutants never finish.
  const judge = { ...given, overtime: 1, onEvent: undefined };
  const { course } = judge;
  const exercise = await loadExercise(course, id);
  if (exercise.program)
    throw new UsageError(`--mutants is for functions and classes, and ${id} is a program.`);
  const { reference } = filesOf(id);
  const original = await bundleAsSubmission(course, reference);
  if ((await judgeUntilFailure(judge, exercise, original)).some(({ failure }) => failure)) {
    throw new CourseError(
      `${reference} misses 100, so its mutants would prove nothing. Run verify without --mutants first.`,
    );
  }
  const all = [...original.sources]
    .filter(([file]) => file === reference || file.startsWith(`solutions/${id}/`))
    .flatMap(([file, source]) => mutations(source).map((mutation) => ({ file, ...mutation })));

  let done = 0;
  const survived = await pLimit(Math.min(availableParallelism(), 4)).map(
    all,
    async ({ file, text }) => {
      const program = await bundleFile(course.root, reference, {
        replaced: new Map([[file, text]]),
      });
      const passes =
        'code' in program &&
        !(await judgeUntilFailure(judge, exercise, program)).some(({ failure }) => failure);
      onProgress(++done, all.length);
      return passes;
    },
  );
  return { total: all.length, survivors: all.filter((_, i) => survived[i]) };
}
