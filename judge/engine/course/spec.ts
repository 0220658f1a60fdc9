import * as v from 'valibot';
import type { Tolerance } from '../authoring/functions.js';
import type { CaseInput, Growth } from '../authoring/spec.js';
import { type Rules, rulesByFunction } from '../classes/rules.js';
import { CourseError } from '../errors.js';
import { ProgramRules } from '../programs/rules.js';
import type { Limits } from '../sandbox/session.js';
import { DEFAULT_MEMORY_MB } from '../sandbox/session.js';
import { Name, validate } from './validate.js';

export const MAX_SCORE = 100;
const GROWTHS: Growth[] = ['n', 'n log n', 'n^2', 'n^2 log n', 'n^3'];

const Code = v.function();
const Sample = v.custom<CaseInput>(
  (value) => Array.isArray((value as CaseInput | undefined)?.args),
  'must be made by call, sequence, mustThrow or roundTrip',
);
const atLeast = (least: number) =>
  v.pipe(
    v.number(),
    v.integer('must be a whole number'),
    v.minValue(least, `must be at least ${least}`),
  );

const Group = v.strictObject({
  name: Name,
  about: v.string(),
  points: atLeast(0),
  stretch: v.optional(v.boolean(), false),
  needs: v.optional(v.array(v.string())),
  bounds: v.optional(v.record(v.string(), v.number()), {}),
  timeMs: v.optional(atLeast(100), 1000),
  memoryMb: v.optional(atLeast(128), DEFAULT_MEMORY_MB),
  keptMb: v.optional(atLeast(1)),
  samples: v.optional(v.array(Sample), []),
  cases: v.union([Code, v.array(Sample)], 'must be a list of cases, or a generator of them'),
  check: v.optional(v.record(v.string(), Code), {}),
  timed: v.optional(v.strictObject({ growth: v.picklist(GROWTHS), probe: Code })),
});
const Margin = v.pipe(v.number(), v.finite(), v.minValue(0, 'must not be negative'));
const Margins = v.union(
  [Margin, v.partial(v.strictObject({ absolute: Margin, relative: Margin }))],
  'must be a number such as 1e-9, or `{ absolute, relative }`',
);
const RULES = { tolerance: Margins, valid: Code, measure: Code, shrink: Code };
const Trait = v.strictObject({ where: v.string(), test: Code, diagnosis: v.optional(v.string()) });
const FunctionRules = v.partial(v.strictObject({ ...RULES, check: Code, traits: v.array(Trait) }));
const ClassRules = v.partial(
  v.strictObject({ ...RULES, check: v.record(v.string(), Code), throws: v.array(v.string()) }),
);
const SpecFile = v.strictObject(
  {
    functions: v.optional(v.record(v.string(), FunctionRules)),
    classes: v.optional(v.record(v.string(), ClassRules)),
    tolerance: v.optional(Margins),
    program: v.optional(ProgramRules),
    groups: v.pipe(v.array(Group), v.minLength(1, 'needs a group')),
  },
  'must `export default exercise({ groups: […] })`',
);

export type Group = v.InferOutput<typeof Group> & { needs: string[] };

export interface Spec {
  groups: Group[];
  functions: Record<string, Rules>;
  tolerance?: Tolerance;
  /** Set if the answer is a program, which reads its input and prints. */
  program?: ProgramRules;
}

/** What `file` exports, with its defaults filled in. Throws a CourseError if it is broken. */
export function readSpec(exported: unknown, file: string): Spec {
  const spec = validate(SpecFile, exported, file);
  const groups = spec.groups.map((group, index): Group => {
    const earlier = spec.groups.slice(0, index);
    const fail = (problem: string) => new CourseError(`${file}: group ${group.name} ${problem}.`);
    if (earlier.some(({ name }) => name === group.name)) throw fail('appears twice; rename one');
    const previous = earlier.findLast(({ stretch }) => !stretch);
    const needs = group.needs ?? (previous ? [previous.name] : []);
    for (const name of needs) {
      const needed = earlier.find((other) => other.name === name);
      if (!needed) throw fail(`needs ${name}, which is not an earlier group`);
      if (needed.stretch && !group.stretch)
        throw fail(`is required, so it cannot need the stretch group ${name}`);
    }
    if (group.timed && !group.bounds.n) throw fail('is timed, so its `bounds` need an `n`');
    return { ...group, needs };
  });
  if (groups.every(({ stretch }) => stretch)) {
    throw new CourseError(
      `${file}: every group is a stretch, so anything would pass. Make one required.`,
    );
  }
  const total = groups.reduce((sum, { points }) => sum + points, 0);
  if (total !== MAX_SCORE) {
    throw new CourseError(
      `${file}: the groups' points total ${total}. Make them total ${MAX_SCORE}.`,
    );
  }
  return {
    groups,
    functions: rulesByFunction(spec),
    tolerance: spec.tolerance,
    program: spec.program,
  };
}

/** A group after all those that it needs, directly or not. */
export function withPrerequisites(groups: Group[], group: Group): Group[] {
  const names = new Set([group.name]);
  for (const other of groups.toReversed()) {
    if (names.has(other.name)) for (const name of other.needs) names.add(name);
  }
  return groups.filter(({ name }) => names.has(name));
}

export function limitsOf({ timeMs, memoryMb, keptMb }: Group, timeScale: number): Limits {
  return { timeMs: Math.round(timeMs * timeScale), memoryMb, keptMb };
}

/** Growth shows well below this size, and larger probes would take up much of a handout. */
const LARGEST_PROBE = 65_536;

/** Doubling sizes, up to a quarter of the group's bound. */
export function probeSizes(group: Group): number[] {
  const sizes: number[] = [];
  for (let n = group.bounds.n >> 2; n >= 16; n >>= 1) if (n <= LARGEST_PROBE) sizes.unshift(n);
  return sizes;
}
