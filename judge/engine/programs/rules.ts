import * as v from 'valibot';
import type { TestCase } from '../course/test-case.js';
import type { Text } from './compare.js';

const Tolerance = v.optional(v.pipe(v.number(), v.minValue(0, 'must not be negative')));
const Comparison = v.strictObject({
  caseSensitive: v.optional(v.boolean()),
  spaceSensitive: v.optional(v.boolean()),
  absolute: Tolerance,
  relative: Tolerance,
});
const Path = v.pipe(
  v.string(),
  v.check(
    (path) => path.split('/').every((part) => /^[^\\:]+$/.test(part) && part !== '..'),
    'must be a path below the folder of the spec, such as "data/secret"',
  ),
);

/** What `program()` adds to a spec. */
export const ProgramRules = v.pipe(
  v.strictObject({
    compare: v.optional(Comparison, {}),
    check: v.optional(v.function()),
    validator: v.optional(Path),
    outputMb: v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(256)), 8),
    timeMultipliers: v.optional(v.boolean(), true),
    groups: v.record(
      v.string(),
      v.strictObject({
        generated: v.boolean(),
        sampleFiles: v.optional(v.array(Path), []),
        secretFiles: v.optional(v.array(Path), []),
        compare: v.optional(Comparison),
        validatorArgs: v.optional(v.array(v.string()), []),
      }),
    ),
  }),
  v.check(
    ({ check, validator }) => !(check && validator),
    'may have `check` or `validator`, not both',
  ),
);
export type ProgramRules = v.InferOutput<typeof ProgramRules>;

/** `name` is set for a test that came from files. */
export type ProgramTest = TestCase & {
  args: [Text];
  expected: Text;
  name?: string;
  secret?: boolean;
};
