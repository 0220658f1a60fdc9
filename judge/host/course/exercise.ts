import { readyShrinker } from '../../engine/classes/short-sequences.js';
import { filesOf } from '../../engine/course/outline.js';
import { probeSizes, readSpec } from '../../engine/course/spec.js';
import type { CaseSource, Exercise } from '../../engine/environment.js';
import { groupCases, groupMistakes, groupProbes, shortSequenceFile } from '../cases/case-files.js';
import { withShrinker } from '../cases/generator.js';
import { fingerprintOf } from '../cases/materials.js';
import { prepared } from '../cases/prepared.js';
import { asProgram } from '../programs/exercise.js';
import { isProgram } from '../programs/settings.js';
import { checkerRunner } from './checkers.js';
import type { SpecBuild } from './code.js';
import { loadSpec } from './code.js';
import type { Course } from './course.js';

/** An exercise for the engine, with the files that it came from. */
export type CourseExercise = Exercise & SpecBuild;

/** Throws a CourseError if the spec is broken. */
export async function loadExercise(course: Course, id: string): Promise<CourseExercise> {
  const file = filesOf(id).spec;
  const [spec, exported] = await loadSpec(course, id);
  const source: CaseSource = {
    fingerprint: () => fingerprintOf(spec),
    cases: (group, seed, onBuild) => prepared(spec, groupCases(spec, group, seed), onBuild),
    // A handout of version 1 may hold larger probes too.
    probes: async (group) =>
      (await prepared(spec, groupProbes(spec, group))).slice(0, probeSizes(group).length),
    mistakes: (group, judge, onBuild) =>
      prepared(spec, groupMistakes(exercise, group, judge), onBuild),
    withShrinker: course.outline.handout
      ? readyShrinker(() => prepared(spec, shortSequenceFile(exercise)))
      : (job) => withShrinker(spec, job),
  };
  const runChecker = checkerRunner(spec);
  const exercise = { ...spec, ...readSpec(exported, file), source, runChecker };
  return exercise.program || isProgram(course, id) ? asProgram(exercise) : exercise;
}
