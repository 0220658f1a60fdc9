import type { CaseSource, Exercise } from '../environment.js';
import type { ProgramRules, ProgramTest } from './rules.js';

export const hasSecrets = (rules?: ProgramRules) =>
  Object.values(rules?.groups ?? {}).some(({ secretFiles }) => secretFiles.length > 0);

/**
 * The exercise as a handout has it, without its secret files. A group that has nothing else is
 * judged on the samples, so that it is not passed by any program at all.
 */
export function withoutSecrets<E extends Exercise>(exercise: E): E {
  const cases: CaseSource['cases'] = async (group, seed, onBuild) => {
    const testsOf = (each = group) => exercise.source.cases(each, seed, onBuild);
    const own = ((await testsOf()) as ProgramTest[]).filter(({ secret }) => !secret);
    if (own.length > 0) return own;
    const samples = [];
    for (const each of exercise.groups)
      samples.push(...(await testsOf(each)).filter(({ sample }) => sample));
    return samples;
  };
  return { ...exercise, source: { ...exercise.source, cases } };
}
