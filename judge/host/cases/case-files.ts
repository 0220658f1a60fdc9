import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CaseInput } from '../../engine/authoring/spec.js';
import { isSequence } from '../../engine/classes/sequence.js';
import { SHORT_SEQUENCES } from '../../engine/classes/short-sequences.js';
import type { KnownMistake } from '../../engine/course/attempt.js';
import { filesOf } from '../../engine/course/outline.js';
import type { Group } from '../../engine/course/spec.js';
import { probeSizes } from '../../engine/course/spec.js';
import { inputSize, PRACTICE_SEED, type TestCase } from '../../engine/course/test-case.js';
import type { Exercise, Judge } from '../../engine/environment.js';
import { learnMistakes, SURVEY_KEY } from '../../engine/feedback/survey.js';
import { encode } from '../../engine/values/encode.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import { digest } from '../cache.js';
import { attemptFiles, loadAttempts } from '../course/attempts.js';
import type { SpecBuild } from '../course/code.js';
import { withGenerator } from './generator.js';
import type { CaseFile } from './prepared.js';

/** A longer sequence takes the reference too long to answer again and again. */
const LONGEST_CUT = 4096;

export function groupCases(
  exercise: SpecBuild,
  group: Group,
  seed: string,
  strict = false,
): CaseFile<TestCase[]> {
  // Each group draws on its own, and the seed itself goes no further than this line.
  const key = digest(seed, exercise.id, group.name);
  return {
    name: `cases-${group.name}`,
    key,
    make: () =>
      withGenerator(
        exercise,
        (generate) => generate({ op: 'cases', group: group.name, seed: key, strict }),
        seed !== PRACTICE_SEED,
      ),
  };
}

export function groupProbes(exercise: SpecBuild, group: Group): CaseFile<CaseInput[]> {
  const sizes = probeSizes(group);
  return {
    name: `probes-${group.name}`,
    key: sizes.join(),
    make: () =>
      withGenerator(exercise, (generate) => generate({ op: 'probes', group: group.name, sizes })),
  };
}

export function shortSequenceFile(exercise: SpecBuild & Exercise): CaseFile<TestCase[]> {
  const make = async () => {
    const tests: TestCase[] = [];
    for (const group of exercise.groups) {
      for (const test of await exercise.source.cases(group, PRACTICE_SEED))
        if (isSequence(test) && test.kind === 'call' && inputSize(test) <= LONGEST_CUT)
          tests.push(test);
    }
    if (tests.length === 0) return encode([], TRUSTED_LIMIT);
    return withGenerator(exercise, (generate) => generate({ op: 'shorten', tests }));
  };
  return { name: SHORT_SEQUENCES, key: '', make };
}

function attemptsDigest({ course, id }: SpecBuild): string {
  if (attemptFiles(course, id).length === 0) return '';
  const folder = join(course.root, filesOf(id).attempts);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  return digest(...files.sort().map((name) => readFileSync(join(folder, name))));
}

export function groupMistakes(
  exercise: SpecBuild & Exercise,
  group: Group,
  judge: Judge,
): CaseFile<KnownMistake[]> {
  // `verify` tells of a broken attempt, which should not silence the others.
  const attempts = () => loadAttempts(exercise.course, exercise.id, judge.sandbox, () => {});
  return {
    name: `mistakes-${group.name}`,
    key: `${SURVEY_KEY} ${attemptsDigest(exercise)}`,
    make: async () =>
      encode(await learnMistakes({ judge, exercise, group }, attempts), TRUSTED_LIMIT),
  };
}

/** All that verdicts and feedback would otherwise ask of the reference and the attempts. */
export function practiceCaseFiles(
  exercise: SpecBuild & Exercise,
  judge: Judge,
): CaseFile<unknown>[] {
  const byGroup = exercise.groups.flatMap((group) => [
    groupCases(exercise, group, PRACTICE_SEED),
    groupMistakes(exercise, group, judge),
    ...(group.timed ? [groupProbes(exercise, group)] : []),
  ]);
  return [...byGroup, shortSequenceFile(exercise)];
}
