// What it takes a program's reference or attempts to make.
import { MAIN } from '../../engine/authoring/program.js';
import type { KnownMistake, LoadedAttempt } from '../../engine/course/attempt.js';
import { filesOf } from '../../engine/course/outline.js';
import type { Group } from '../../engine/course/spec.js';
import type { TestCase } from '../../engine/course/test-case.js';
import type { Exercise, Judge } from '../../engine/environment.js';
import { CourseError } from '../../engine/errors.js';
import { learnMistakes, SURVEY_KEY } from '../../engine/feedback/survey.js';
import type { Program } from '../../engine/program.js';
import { describeEnd } from '../../engine/programs/describe.js';
import { withoutSecrets } from '../../engine/programs/public-tests.js';
import { decode } from '../../engine/values/decode.js';
import { encode } from '../../engine/values/encode.js';
import { excerpt } from '../../engine/values/excerpt.js';
import { TRUSTED_LIMIT } from '../../engine/values/format.js';
import { digest } from '../cache.js';
import { groupCases } from '../cases/case-files.js';
import type { CaseFile } from '../cases/prepared.js';
import type { SpecBuild } from '../course/code.js';
import { programAttempts } from './attempts.js';
import { languagesOf } from './languages.js';
import { readCourseProgram } from './read.js';
import { programSandbox } from './session.js';
import { programReference } from './settings.js';

const ANSWERING = { timeMs: 60_000, memoryMb: 2048 };

/** Read once for each loading of the exercise. */
export function referenceOf({ course, id, prepared }: SpecBuild): Promise<Program | undefined> {
  if (!prepared.has('reference')) {
    const file = course.outline.handout ? undefined : programReference(course, id);
    const reading = file && readCourseProgram(course.root, file, languagesOf(course.outline));
    prepared.set('reference', Promise.resolve(reading));
  }
  return prepared.get('reference') as Promise<Program | undefined>;
}

/** The instructor vouches for the reference, so it needs no isolation. */
async function answered(exercise: SpecBuild & Exercise, tests: TestCase[]): Promise<TestCase[]> {
  const { course, id, program } = exercise;
  const reference = await referenceOf(exercise);
  if (!reference) {
    throw new CourseError(
      `${filesOf(id).spec}: \`samples\` and \`cases\` need a reference to answer them. Write ${filesOf(id).reference}, or the same in another language.`,
    );
  }
  const site = { isolation: 'process', course: course.root } as const;
  const session = await programSandbox(site, program?.outputMb ?? 0).open(ANSWERING);
  await session.load(reference.code);
  const all: TestCase[] = [];
  for (const test of tests) {
    const outcome = await session.callOnce({ fn: MAIN, args: test.args });
    if (outcome.kind !== 'returned') {
      const { message } = describeEnd(reference, ANSWERING, outcome, outcome.output);
      throw new CourseError(
        `solutions/${reference.entry}: it fails on the input ${excerpt(test.args[0])}. ${message} ${outcome.output.slice(0, 500)}`,
      );
    }
    all.push({ ...test, expected: new Uint8Array(outcome.value as Uint8Array) });
  }
  return all;
}

/** The group's `samples` and `cases`, if it has any. */
export async function answeredCases(
  exercise: SpecBuild & Exercise,
  group: Group,
  seed: string,
): Promise<CaseFile<TestCase[]> | undefined> {
  const generated = exercise.program?.groups[group.name].generated;
  if (!generated && group.samples.length === 0) return undefined;
  const inputs = groupCases(exercise, group, seed);
  const unanswered = async () =>
    generated
      ? (decode(await inputs.make(), TRUSTED_LIMIT) as TestCase[])
      : group.samples.map((sample) => ({ ...sample, expected: '', sample: true }));
  return {
    name: inputs.name,
    key: digest(inputs.key, (await referenceOf(exercise))?.code ?? ''),
    make: async () => encode(await answered(exercise, await unanswered()), TRUSTED_LIMIT),
  };
}

/** `judge` runs programs, and has the practice seed. */
export async function programMistakes(
  exercise: SpecBuild & Exercise,
  group: Group,
  judge: Judge,
): Promise<CaseFile<KnownMistake[]>> {
  const attempts: LoadedAttempt[] = [];
  for (const { name, file, expects, read } of programAttempts(exercise.course, exercise.id)) {
    const { diagnosis } = expects;
    const declared = { verdict: 'wrong-answer', group: group.name, diagnosis } as const;
    if (diagnosis) attempts.push({ name, file, declared, program: await read() });
  }
  const trial = { judge, exercise: withoutSecrets(exercise), group };
  const any = attempts.length > 0;
  return {
    name: `mistakes-${group.name}`,
    key: any
      ? digest(SURVEY_KEY, await exercise.source.fingerprint(), JSON.stringify(attempts))
      : '',
    make: async () =>
      encode(any ? await learnMistakes(trial, async () => attempts) : [], TRUSTED_LIMIT),
  };
}
