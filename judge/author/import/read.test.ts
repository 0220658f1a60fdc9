import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../engine/authoring/random.js';
import { languagesOf } from '../../host/programs/languages.js';
import { scratch, writeFiles } from '../../testing/scratch.js';
import { exerciseFilesOf } from './exercise-files.js';
import { readProblem } from './read.js';
import { markdownOf } from './statement.js';

const languages = languagesOf({});
const pairs = (...names) =>
  Object.fromEntries(
    names.flatMap((name) => ['in', 'ans'].map((end) => [`data/${name}.${end}`, name])),
  );
const TESTS = pairs('sample/1', 'secret/a/1', 'secret/a/2', 'secret/b/1');
const MODERN = 'problem_format_version: 2025-09\n';
const read = (files) => readProblem(scratch({ ...TESTS, 'problem.yaml': '', ...files }), languages);
const groups = ({ layout }) =>
  layout.groups.map(({ name, points, needs }) => [name, points, ...needs].join(' '));

const LEGACY = {
  'problem.yaml':
    'name: Sums\ntype: scoring\nvalidator_flags: float_tolerance 1e-6\nlimits:\n  memory: 256\n',
  'data/testdata.yaml': 'on_reject: continue\ngrader_flags: ignore_sample\n',
  'data/secret/a/testdata.yaml': 'on_reject: break\naccept_score: 30\ngrader_flags: min\n',
  'data/secret/b/testdata.yaml': 'on_reject: break\naccept_score: "70"\ngrader_flags: min\n',
  'problem_statement/problem.en.tex': '\\problemname{Sums}\n\\section*{Input}\n$1 \\le n$\n',
  'submissions/accepted/a.py': 'print(1)',
  '.timelimit': '1.5\n',
};
const SCORED = {
  'problem.yaml': `${MODERN}type: scoring\nconstants:\n  most: 40\nlanguages: [python3, go]\n`,
  'data/secret/a/test_group.yaml': 'max_score: {{most}}\nscore_aggregation: sum\n',
  'data/secret/b/test_group.yaml': 'max_score: 60\nrequire_pass: sample\n',
  'statement/problem.en.md': 'At most {{most}}.',
  'submissions/submissions.yaml': 'odd/{a,b}.*:\n  required: [TLE]\n',
  'submissions/odd/a.py': '',
  'output_validator/main.py': '',
};

test('a pass-fail package is its samples, and one secret group', () => {
  expect(groups(read({}))).toEqual(['sample 0', 'secret 100 sample']);
});

test('a legacy package keeps its points, limits and flags', () => {
  const found = read(LEGACY);
  expect(groups(found)).toEqual(['sample 0', 'a 30', 'b 70']);
  expect(found.problem).toMatchObject({ title: 'Sums', memoryMb: 256, time: { timeMs: 1500 } });
  expect(found.layout.groups[1].compare).toEqual({ absolute: 1e-6, relative: 1e-6 });
  expect(groups(read({ ...LEGACY, 'data/testdata.yaml': '' }))).toEqual([
    'sample 0',
    'a 30 sample',
    'b 70 a sample',
  ]);
});

test('a 2025-09 package keeps its sums, dependencies, constants and expectations', () => {
  const found = read(SCORED);
  expect(groups(found)).toEqual(['sample 0', 'a-1 20', 'a-2 20', 'b 60 sample']);
  expect(found.problem).toMatchObject({
    statement: 'At most 40.',
    languages: ['python'],
    submissions: [{ name: 'odd/a.py', expects: { verdict: 'time-limit' } }],
  });
});

test('tests with flags of their own are judged by them', () => {
  const found = read({
    'problem.yaml': MODERN,
    'data/secret/b/1.yaml': 'output_validator_args: [case_sensitive]',
  });
  expect(groups(found)).toEqual(['sample 0', 'secret 0 sample', 'secret-2 100 secret']);
  expect(found.layout.groups.map(({ compare }) => compare)).toEqual([
    undefined,
    undefined,
    { caseSensitive: true },
  ]);
});

test('misspelt folders of submissions are understood, and others are named', () => {
  const names = ['runtime_error/a.c', 'wrong-answer/b.c', 'slow_accepted/c.c', 'accepted/d.hs'];
  const { problem } = read(Object.fromEntries(names.map((name) => [`submissions/${name}`, ''])));
  expect(problem.submissions.map(({ expects }) => expects.verdict)).toEqual([
    ['runtime-error', 'memory-limit'],
    'wrong-answer',
  ]);
  expect(problem.notes.join()).toMatch(/d\.hs.*c\.c/);
});

test.each([
  [{ 'problem.yaml': 'validation: custom interactive' }, /interactive/],
  [{ 'problem.yaml': `${MODERN}type: [pass-fail, multi-pass]` }, /multi-pass/],
  [{ 'problem.yaml': 'validation: custom score' }, /custom score/],
  [{ 'problem.yaml': 'validation: custom' }, /output_validators\/ is empty/],
  [{ 'problem.yaml': 'validator_flags: float_tolerence 1' }, /float_tolerence/],
  [{ 'problem.yaml': 'problem_format_version: 2031-01' }, /2031-01/],
  [{ 'problem.yaml': 'limits: [' }, /problem\.yaml is not valid YAML/],
  [{ 'problem.yaml': 'limits:\n  memory: lots' }, /limits\.memory/],
  [{ 'graders/grade.py': '' }, /custom grader/],
  [{ 'data/secret/testdata.yaml': 'grading: custom' }, /custom grader/],
  [{ ...LEGACY, 'data/secret/testdata.yaml': 'grader_flags: max' }, /\(max\)/],
  [{ ...SCORED, 'data/secret/test_group.yaml': 'max_score: unbounded' }, /unbounded/],
  [{ ...SCORED, 'output_validator/build': '' }, /build or run script/],
  [{ 'include/c/main.c': '' }, /include\//],
  [{ 'data/secret/a/1.files/x': '' }, /files to read/],
  [{ 'data/secret/a/1.yaml': 'args: [x]' }, /arguments/],
  [{ 'data/secret/a/3.in': '' }, /3\.ans is missing/],
])('what cannot be honoured is refused by name: %#', (files, message) => {
  expect(() => read(files)).toThrow(message);
});

describe.skipIf(process.platform === 'win32')('a link', () => {
  function linked(links) {
    const top = scratch({ 'outside/x.in': '', 'outside/x.ans': '' });
    const folder = writeFiles(join(top, 'package'), { ...TESTS, ...LEGACY });
    for (const [path, target] of Object.entries(links)) {
      mkdirSync(join(folder, path, '..'), { recursive: true });
      symlinkSync(target.replace('OUT', join(top, 'outside')), join(folder, path));
    }
    return readProblem(folder, languages);
  }

  test('to another test shares its files', () => {
    const { layout } = linked({
      'data/secret/b/2.in': '../a/1.in',
      'data/secret/b/2.ans': '../a/1.ans',
    });
    expect([layout.groups[2].secretFiles, layout.data.size]).toEqual([['data/b', 'data/a/1'], 8]);
  });

  test.each([
    [{ 'data/secret/b/2.in': 'OUT/x.in', 'data/secret/b/2.ans': '1.ans' }, /leads out/],
    [{ 'data/secret/c': 'OUT' }, /leads out/],
    [{ 'submissions/accepted/b.c': 'OUT/x.in' }, /leads out/],
    [{ attachments: 'OUT' }, /leads out/],
    [{ 'data/secret/c': '..' }, /folder that holds it/],
    [{ 'data/secret/c.in': 'c.in' }, /leads nowhere/],
  ])('is refused: %j', (links, message) => {
    expect(() => linked(links)).toThrow(message);
  });
});

test('a link that git wrote as a file is followed', () => {
  const { layout } = read({
    ...LEGACY,
    'data/secret/b/2.in': '../a/1.in',
    'data/secret/b/2.ans': '../a/1.ans',
  });
  expect(layout.groups[2].secretFiles).toEqual(['data/b', 'data/a/1']);
});

test('a plain folder gets a sample, and loses the marks of Windows', () => {
  const folder = scratch({
    '10.in': '',
    '10.ans': '',
    '2.IN': '\ufeff1\r\n',
    '2.out': Buffer.from('\ufeff2\r\n', 'utf16le'),
  });
  const found = readProblem(folder, languages);
  expect(groups(found)).toEqual(['sample 0', 'secret 100 sample']);
  expect(['in', 'ans'].map((end) => `${found.layout.data.get(`data/sample/2.${end}`)()}`)).toEqual([
    '1\n',
    '2\n',
  ]);
  expect(found.problem.notes.join()).toMatch(/2\.in was made the sample/);
});

test('LaTeX becomes Markdown, and a formula that it does not know stays whole', () => {
  expect(markdownOf('\\section*{In}\n% no\n$\\sqrt{n}$ and $1 \\le a_{i}$, \\texttt{ok}.')).toBe(
    '## In\n\n$\\sqrt{n}$ and 1 ≤ a_i, `ok`.',
  );
});

test('a damaged package gets a clear error or is read, and never crashes the reader', () => {
  const random = seededRandom('packages');
  const JUNK = [
    '',
    '~',
    '-1',
    '0',
    '1e999',
    '.nan',
    '[]',
    '{}',
    '[[1]]',
    '{a: [}',
    '*a',
    '&a [*a]',
    '!!binary AA==',
    '"\\0"',
    'constructor',
    '__proto__',
    '{__proto__: 1}',
    '{{most}}',
    '../..',
    'min',
    'true',
    '{,',
    '\ufeff',
  ];
  const outcomes = { read: 0, refused: 0 };
  for (const base of [LEGACY, SCORED]) {
    const files = { ...TESTS, ...base };
    const folder = scratch(files);
    for (let round = 0; round < 200; round++) {
      const name = random.pick(Object.keys(round % 4 ? base : files));
      const path = join(folder, name);
      const words = files[name].split(/(?<=: |\n)|(?=\n|: )/);
      words[random.int(0, words.length - 1)] = random.pick(JUNK);
      rmSync(path);
      const damage = random.int(0, 9);
      if (damage === 0) mkdirSync(path);
      else if (damage === 1)
        writeFiles(folder, {
          [name]: Buffer.from(Array.from({ length: 9 }, () => random.int(0, 255))),
        });
      else if (damage > 2) writeFiles(folder, { [name]: words.join('') });
      let found: ReturnType<typeof readProblem> | undefined;
      try {
        found = readProblem(folder, languages);
        exerciseFilesOf('p', found.problem, found.layout, 1000, languages);
      } catch (error) {
        expect(`${error.name}: ${error.message}`, `${name}: ${words.join('')}`).toMatch(
          /^(Usage|Course)Error: (?!.*(undefined|\[object|Invalid type)).{20}/,
        );
      }
      outcomes[found ? 'read' : 'refused']++;
      if (found) expect(found.layout.groups.reduce((sum, { points }) => sum + points, 0)).toBe(100);
      rmSync(path, { recursive: true, force: true });
      writeFiles(folder, { [name]: files[name] });
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
});
