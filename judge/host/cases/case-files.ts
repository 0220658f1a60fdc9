import type { CaseInput } from '../../engine/authoring/spec.js';
import { digest } from '../cache.js';
import type { Exercise, Group } from '../../engine/course/exercise.js';
import type { Recipe } from './prepared.js';
import type { TestCase } from '../../engine/course/test-case.js';
import { withWorkshop } from './generator.js';

/** A group's samples, then its hidden cases. */
export function groupCases(exercise: Exercise, group: Group, seed: string): Recipe<TestCase[]> {
  // Each group draws on its own, and the seed itself goes no further than this line.
  const key = digest(seed, exercise.id, group.name);
  return {
    name: `cases-${group.name}`,
    key,
    make: () =>
      withWorkshop(exercise, (order) => order({ op: 'cases', group: group.name, seed: key })),
  };
}

/** Doubling sizes, up to a quarter of the group's bound. */
export function probeSizes(group: Group): number[] {
  const sizes: number[] = [];
  for (let n = group.bounds.n >> 2; n >= 16; n >>= 1) sizes.unshift(n);
  return sizes;
}

/** One hard input of a timed group for each of `probeSizes`. */
export function groupProbes(exercise: Exercise, group: Group): Recipe<CaseInput[]> {
  const sizes = probeSizes(group);
  return {
    name: `probes-${group.name}`,
    key: sizes.join(),
    make: () =>
      withWorkshop(exercise, (order) => order({ op: 'probes', group: group.name, sizes })),
  };
}
