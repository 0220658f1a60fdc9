import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesOf } from '../../engine/course/outline.js';
import type { Group } from '../../engine/course/spec.js';
import type { CaseSource, Exercise } from '../../engine/environment.js';
import { CourseError } from '../../engine/errors.js';
import { withoutSecrets } from '../../engine/programs/public-tests.js';
import type { ProgramRules } from '../../engine/programs/rules.js';
import { digest } from '../cache.js';
import { fingerprintOf } from '../cases/materials.js';
import { prepared } from '../cases/prepared.js';
import type { SpecBuild } from '../course/code.js';
import { answeredCases, programMistakes, referenceOf } from './case-files.js';
import { languagesOf } from './languages.js';
import { readCourseProgram } from './read.js';
import { allowedLanguages, isProgram, settingsFile } from './settings.js';
import { fileTest, findTests } from './test-files.js';
import { validatorRunner } from './validator.js';

type Loaded = SpecBuild & Exercise;

/** A handout has none of the secret ones. */
export function testFilesOf({ course, id, program }: Loaded, group: Group) {
  const { sampleFiles, secretFiles } = (program as ProgramRules).groups[group.name];
  const find = (paths: string[]) => findTests(course.root, `fixtures/${id}`, paths);
  return { samples: find(sampleFiles), secret: course.outline.handout ? [] : find(secretFiles) };
}

function assertWhole({ course, id, program, groups }: Loaded): void {
  const [spec, settings] = [filesOf(id).spec, settingsFile(id)];
  if (!program)
    throw new CourseError(`${spec}: there is ${settings}, so it must export \`program({ … })\`.`);
  if (!isProgram(course, id))
    throw new CourseError(`${settings} is missing. Write it, with { "version": 1 }.`);
  for (const { name, samples } of groups) {
    const { generated, sampleFiles, secretFiles } = program.groups[name];
    if (!generated && samples.length + sampleFiles.length + secretFiles.length === 0)
      throw new CourseError(`${spec}: group ${name} has no tests. Give it \`cases\`, or files.`);
  }
}

export function validatorOf({ course, id, program }: Loaded) {
  if (!program?.validator) return undefined;
  const path = `fixtures/${id}/${program.validator}`;
  return { path, read: () => readCourseProgram(course.root, path, languagesOf(course.outline)) };
}

/** Gives an exercise the cases and the validator that a program has. */
export function asProgram<E extends Loaded>(loaded: E): E {
  const { course, id, groups } = loaded;
  assertWhole(loaded);
  const validator = validatorOf(loaded);
  const fingerprint = async () => {
    const tests = groups.flatMap((group) => Object.values(testFilesOf(loaded, group)).flat());
    const files = new Set(tests.flatMap(({ input, answer }) => [input, answer]));
    // A row's `run` may hold the path of Node, which differs between machines that grade alike.
    const languages = [
      allowedLanguages(course, id).map(({ key }) => key),
      course.outline.languages,
    ];
    const programs = [await referenceOf(loaded), await validator?.read()];
    return digest(
      await fingerprintOf(loaded),
      JSON.stringify([languages, programs.map((each) => [...(each?.sources ?? [])])]),
      ...[...files].map((file) => digest(file, readFileSync(join(course.root, file)))),
    );
  };
  let print: Promise<string> | undefined;
  const source: CaseSource = {
    fingerprint: () => (print ??= fingerprint()),
    async cases(group, seed, onBuild) {
      const { samples, secret } = testFilesOf(loaded, group);
      const made = await answeredCases(loaded, group, seed);
      return [
        ...samples.map((files) => fileTest(course.root, files, false)),
        ...(made ? await prepared(loaded, made, onBuild) : []),
        ...secret.map((files) => fileTest(course.root, files, true)),
      ];
    },
    probes: async () => [],
    mistakes: async (group, judge, onBuild) =>
      prepared(loaded, await programMistakes(exercise, group, judge), onBuild),
  };
  const runValidator = validator && validatorRunner(validator.path, course.root, validator.read);
  const exercise = { ...loaded, source, runValidator };
  return course.outline.handout ? withoutSecrets(exercise) : exercise;
}
