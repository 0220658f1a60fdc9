import type { Random } from './random.js';
import type { CaseInput, GroupSpec } from './spec.js';

/** To the judge a program is one function, from its input to its output. */
export const MAIN = 'main';

export interface Comparison {
  /** By default, `yes` passes for `YES`. */
  caseSensitive?: boolean;
  /** By default, any run of spaces and line breaks is as good as any other. */
  spaceSensitive?: boolean;
  /** With either, numbers are compared by value, and pass if they are within one of the two. */
  absolute?: number;
  relative?: number;
}

type Shared = 'name' | 'about' | 'points' | 'stretch' | 'needs' | 'timeMs' | 'memoryMb';

/** `timeMs` and `memoryMb` are for each test. */
export interface ProgramGroup extends Pick<GroupSpec<unknown>, Shared> {
  /** Public inputs, which appear in the statement. The reference answers them. */
  samples?: string[];
  /** Hidden inputs, which the reference answers. All chance must come from `random`. */
  cases?: (random: Random) => Iterable<string>;
  /** Folders beside the spec that hold `.in` and `.ans` files, or single tests without the ending. */
  sampleFiles?: string[];
  /** The same, but kept out of handouts and of students' reports. */
  secretFiles?: string[];
  /** For this group, in place of the exercise's. */
  compare?: Comparison;
  validatorArgs?: string[];
}

export interface ProgramSpec {
  /** By default the output is compared token by token, in any letter case. */
  compare?: Comparison;
  /** Use it when several outputs are right. Returns `true`, or a sentence that says what is wrong. */
  check?: (output: string, test: { input: string; expected: string }) => true | string;
  /** A program beside the spec, a file or a folder, that judges outputs as Kattis's validators do. */
  validator?: string;
  /** The most that one test may print. Default 8. */
  outputMb?: number;
  /** False gives a slow language no more time than a quick one. */
  timeMultipliers?: boolean;
  groups: ProgramGroup[];
}

function callOn(input: string): CaseInput {
  if (typeof input !== 'string') throw new Error('the input of a program must be a string');
  return { kind: 'call', fn: MAIN, args: [input] };
}

/** The spec of an exercise whose answer reads standard input and prints. */
export function program({ groups, ...rules }: ProgramSpec) {
  const parts = groups.map((group) => {
    const {
      samples = [],
      cases,
      sampleFiles,
      secretFiles,
      compare,
      validatorArgs,
      ...rest
    } = group;
    const tests = { generated: !!cases, sampleFiles, secretFiles, compare, validatorArgs };
    function* calls(random: Random) {
      for (const input of cases?.(random) ?? []) yield callOn(input);
    }
    return { tests, group: { ...rest, bounds: {}, samples: samples.map(callOn), cases: calls } };
  });
  return {
    groups: parts.map(({ group }) => group),
    program: {
      ...rules,
      groups: Object.fromEntries(parts.map(({ group, tests }) => [group.name, tests])),
    },
  };
}
