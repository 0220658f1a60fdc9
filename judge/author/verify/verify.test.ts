import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openCourse } from '../../host/course/course.js';
import { sharedJudge } from '../../testing/judged.js';
import { writeFiles } from '../../testing/scratch.js';
import { SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';
import { KINDS } from '../scaffold/kinds.js';
import { warningsOf } from './margins.js';
import { huntMutants } from './mutants.js';
import { mutations } from './mutate.js';
import { verifyExercise } from './verify.js';

const shared = sharedJudge();
const [SPEC, REFERENCE, STARTER, STATEMENT] = [
  'fixtures/sums/spec.ts',
  'solutions/sums.ts',
  'exercises/sums/starter.ts',
  'exercises/sums/README.md',
];
const HINTS = 'exercises/sums/hints.md';
const [UNSIGNED, SLOW] = ['unsigned', 'slow'].map((name) => `fixtures/sums/attempts/${name}.ts`);

/** One quick group, so that each broken copy costs little. */
const QUICK = {
  [SLOW]: null,
  [SPEC]: TOY_FILES[SPEC]
    .replace('points: 40', 'points: 100')
    .replace(/\{ name: 'large'.*\} \},/s, ''),
};
const edit = (file, from, to) => ({ [file]: (QUICK[file] ?? TOY_FILES[file]).replace(from, to) });
const withSums = (fields) =>
  edit(SPEC, 'groups: [', `functions: { sums: { ${fields} } }, groups: [`);
const judgeOf = (root) => ({ ...shared.judge, course: openCourse(root) });
const verify = (root, fix = true) => verifyExercise(judgeOf(root), 'sums', fix);

test('a sound exercise passes, with margins on both sides of its limit', async () => {
  const { problems, margins } = await verify(toyCourse());
  expect(problems).toEqual([]);
  expect(margins[1]).toMatchObject({ slow: { factor: 3, atLeast: true, file: SLOW } });
  expect(margins[1].time.factor).toBeGreaterThan(1);
});

test('every bad attempt is reported in one run, beside a starter that does not compile', async () => {
  const at = (name) => `fixtures/sums/attempts/${name}.ts`;
  const accepted = "export const attempt = { verdict: 'accepted' };";
  const bad = {
    [at('a-unfinished')]: 'export function sums( {',
    [at('b-throws')]: `${accepted} throw 1;`,
    [at('c-silent')]: SUMS,
    [at('d-wrong')]: accepted + UNSIGNED_SUMS,
    [STARTER]: 'export function sums( {',
  };
  const { problems } = await verify(toyCourse({ ...QUICK, ...bad }));
  expect(problems.map(({ file }) => file.replace(/:.*/, '')).sort()).toEqual(
    Object.keys(bad).sort(),
  );
});

test('fractions need a tolerance, and fixed cases get a warning', async () => {
  const fixed = QUICK[SPEC].replace(
    /\*cases\(random\).*?\} \},/s,
    "cases: [call('sums', [0.1, 0.2]), call('sums', [-1])] },",
  );
  const files = { ...QUICK, [UNSIGNED]: null };
  const exact = await verify(toyCourse({ ...files, [SPEC]: fixed }));
  expect(exact.problems).toEqual([
    { file: SPEC, message: expect.stringContaining('Add `tolerance') },
  ]);
  const root = toyCourse({
    ...files,
    [SPEC]: fixed.replace('groups:', 'tolerance: 1e-9, groups:'),
    [SLOW]: `export const attempt = { verdict: 'accepted' };${SUMS.replace('+= n', '+= n + 1e-12')}`,
  });
  const { problems, warnings } = await verify(root);
  expect(problems).toEqual([]);
  expect(warnings).toContainEqual(expect.stringContaining('All its cases are fixed'));
  expect(readFileSync(join(root, STATEMENT), 'utf8')).toContain('may be off by 1e-9');
});

test.each(['restyled/unsigned', 'unsigned.restyled'])(
  'an attempt at %s is held to the diagnosis that it is like',
  async (name) => {
    const file = `fixtures/sums/attempts/${name}.ts`;
    const problemsOf = async (code) => {
      const declared = "{ verdict: 'wrong-answer', group: 'small', like: 'unsigned' }";
      const twin = `${code}export const attempt = ${declared};`;
      return (await verify(toyCourse({ ...QUICK, [file]: twin }))).problems;
    };
    expect(await problemsOf(UNSIGNED_SUMS)).toEqual([]);
    expect(await problemsOf(UNSIGNED_SUMS.replace('Math.abs(n)', 'n * n'))).toEqual([
      { file, message: expect.stringContaining('not recognised as unsigned') },
    ]);
  },
);

describe('a broken exercise is told which file, and how to mend it', () => {
  test.each([
    [
      'the reference misses 100',
      withSums('check: (all) => all.length === 3 || "no"'),
      REFERENCE,
      /misses 100.*Mend it/,
    ],
    ['the starter earns points', { [STARTER]: SUMS }, STARTER, /earns the points.*Put a throw/],
    [
      'the exports differ',
      { [REFERENCE]: `${SUMS}export const more = () => 1;` },
      STARTER,
      /exports more, sums. Make them the same/,
    ],
    [
      'an attempt passes',
      edit(UNSIGNED, 'Math.abs(n)', 'n'),
      UNSIGNED,
      /but gets accepted. Add a case/,
    ],
    [
      'an attempt fails otherwise',
      edit(UNSIGNED, 'Math.abs(n)', 'no'),
      UNSIGNED,
      /but gets runtime-error/,
    ],
    [
      'an attempt names another group',
      edit(UNSIGNED, '"small"', '"big"'),
      UNSIGNED,
      /There is no group big. The groups are small/,
    ],
    [
      'an attempt misses its score',
      edit(UNSIGNED, '"small"', '"small", score: 40'),
      UNSIGNED,
      /declares a score of 40, but earns 0/,
    ],
    [
      'an attempt declares nothing',
      { [UNSIGNED]: UNSIGNED_SUMS },
      UNSIGNED,
      /does not say what it expects/,
    ],
    [
      'two mistakes cannot be told apart',
      { [SLOW]: TOY_FILES[UNSIGNED].replace('You drop', 'You lose') },
      UNSIGNED,
      /diagnosis is never given/,
    ],
    [
      'a timed group has no slow attempt',
      edit(SPEC, 'timeMs: 400,', "timed: { growth: 'n', probe: () => call('sums', []) },"),
      'fixtures/sums/attempts',
      /is timed, but nothing shows/,
    ],
    [
      'a generator is not deterministic',
      edit(SPEC, 'random.int(-99, 99)', 'Math.floor(Math.random() * 99)'),
      SPEC,
      /different cases from the same seed/,
    ],
    [
      'an argument has methods, which no solution would get',
      edit(SPEC, '[5, -2, 4])', '[5, -2, 4], { options: new (class Mode { isFast() {} })() })'),
      SPEC,
      /is a Mode, which would reach a solution without its method isFast/,
    ],
    [
      'a generator ignores the seed',
      edit(SPEC, 'random.int(-99, 99)', '7'),
      SPEC,
      /same cases for any seed/,
    ],
    [
      'a generator breaks its bounds',
      edit(SPEC, 'list(20,', 'list(21,'),
      SPEC,
      /n = 21, over the bound of 20/,
    ],
    [
      'a generator breaks a promise',
      withSums('valid: (all) => all.length > 0'),
      SPEC,
      /sums\(\[\]\) is not `valid`/,
    ],
    [
      'a checker accepts anything',
      withSums('check: () => true'),
      SPEC,
      /accepts an empty answer; an altered answer/,
    ],
    [
      'a checker looks at the length alone',
      withSums('check: (all, { expected }) => all.length === expected.length || "no"'),
      SPEC,
      /accepts an altered answer/,
    ],
    [
      'a checker passes an empty answer',
      withSums('check: (all, { expected }) => all.every((n, i) => n === expected[i]) || "no"'),
      SPEC,
      /accepts an empty answer\./,
    ],
    [
      'the points do not total 100',
      edit(SPEC, 'points: 100', 'points: 90'),
      SPEC,
      /total 90. Make them total 100/,
    ],
    ['a field is misspelt', edit(SPEC, 'timeMs', 'timeMS'), SPEC, /timeMS` is not a known field/],
    [
      'a file is missing',
      { 'solutions/sums.md': null },
      'solutions/sums.md',
      /is missing. Write it/,
    ],
    [
      'a hint is missing',
      { 'exercises/sums/hints.md': '## One\n' },
      'exercises/sums/hints.md',
      /Write three/,
    ],
    [
      'the statement has no table',
      edit(STATEMENT, '<!-- groups -->', ''),
      STATEMENT,
      /no place for the groups/,
    ],
    [
      'an attempt declares an unknown verdict',
      edit(UNSIGNED, 'wrong-answer', 'wrong'),
      UNSIGNED,
      /must be one of accepted, wrong-answer/,
    ],
    [
      'the statement is about something else',
      edit(STATEMENT, 'About sums', 'Other'),
      STATEMENT,
      /never names it/,
    ],
    [
      'the hints are those of `new`',
      { [HINTS]: KINDS.function.files('sums')[HINTS] },
      HINTS,
      /still the example/,
    ],
    [
      'the spec imports what is not there',
      { [SPEC]: `import { roundTrip } from 'bwt-kit';\nroundTrip();` },
      `${SPEC}:1`,
      /bwt-kit does not export "roundTrip".*specFor/,
    ],
  ])('%s', async (_name, changes, file, message) => {
    const { problems } = await verify(toyCourse({ ...QUICK, ...changes }));
    expect(problems).toContainEqual({ file, message: expect.stringMatching(message) });
  });

  test("the statement's examples or limits disagree with the spec", async () => {
    const root = toyCourse(QUICK);
    await verify(root);
    const statement = readFileSync(join(root, STATEMENT), 'utf8');
    writeFiles(root, {
      [STATEMENT]: statement.replaceAll(' |', '   |').replaceAll(' --- ', ' ----- '),
    });
    expect((await verify(root, false)).problems).toEqual([]);
    writeFiles(root, {
      [STATEMENT]: statement.replace('[5, 3, 7]', '[5, 3, 8]').replace('0.4 s', '4 s'),
    });
    expect((await verify(root, false)).problems).toEqual([
      { file: STATEMENT, message: expect.stringMatching(/examples disagree.*\[5, 3, 8\].*--fix/s) },
      { file: STATEMENT, message: expect.stringMatching(/groups disagree.* 4 s.*--fix/s) },
    ]);
  });
});

test('a margin under 2× is a warning, on either side', () => {
  const margin = (factor) => ({ factor, file: 'a/b.ts' });
  const warnings = (time, slow) =>
    warningsOf([{ group: { name: 'g' }, time: margin(time), slow: margin(slow) }]);
  expect(warnings(2, 2)).toEqual([]);
  expect(warnings(1.99, 1.5)).toEqual([
    expect.stringContaining('b.ts is only 1.9× under the time limit'),
    expect.stringContaining('b.ts is only 1.5× over the limit'),
  ]);
});

test('a round trip that an idle encoder passes is a warning', async () => {
  const { warnings } = await verifyExercise(shared.judge, 'secrets');
  expect(warnings).toEqual([
    expect.stringContaining('group round-trip can be passed by returning'),
  ]);
});

describe('mutants', () => {
  test('change a comparison, a constant or a statement, and no type', () => {
    const changed = mutations('type A = 1;\nif (a < 2) b();').map(
      ({ text }) => text.split('\n')[1],
    );
    expect(changed).toEqual(['if (a <= 2) b();', 'if (a < 3) b();', 'if (a < 2) ;']);
  });

  test('survive exactly where no case looks', async () => {
    const reference = SUMS.replace(
      'let total = 0;',
      'let total = 0;\n  if (numbers.length > 50) return [];',
    );
    const { total, survivors } = await huntMutants(
      judgeOf(toyCourse({ ...QUICK, [REFERENCE]: reference })),
      'sums',
      () => {},
    );
    expect(total).toBe(4);
    expect(survivors.map(({ line }) => line)).toEqual([3, 3, 3]);
  });
});
