import { expect, test } from 'vitest';
import { checkDataReads } from '../../author/verify/portable.js';
import { checkAnswer } from '../../engine/verdicts/check-answer.js';
import { writeFiles } from '../../testing/scratch.js';
import { toyCourse } from '../../testing/toy-course.js';
import { openCourse } from './course.js';
import { loadExercise } from './exercise.js';
import { publicData } from './public-data.js';

const spec = (body, top = '', more = '') => `import { specFor } from 'bwt-kit';
import fs, { readFileSync } from 'node:fs';
import { join } from 'node:path';
const { exercise, call } = specFor();
const here = (name) => new URL(name, import.meta.url);
const caseOf = (text) => call('sums', JSON.parse(text));
${top}
export default exercise({ ${more} groups: [
  { name: 'all', about: 'files', points: 100, bounds: {}, *cases(random, { secret }) { ${body} } },
] });`;
const courseWith = (text, files = {}) =>
  toyCourse({
    'fixtures/sums/spec.ts': text,
    'fixtures/sums/tests/a.txt': '[1]',
    'fixtures/sums/secret/s.txt': '[9]',
    'fixtures/secrets/theirs.txt': '[8]',
    'data/shared.txt': '[1]',
    'elsewhere.txt': '[7]',
    ...files,
  });
const load = (root) => loadExercise(openCourse(root), 'sums');
const inputsOf = async ({ source, groups }, seed = 'practice') =>
  (await source.cases(groups[0], seed)).map(({ args }) => args[0]);

test.each([
  ["yield caseOf(readFileSync(here('tests/a.txt'), 'utf8'))", 'fixtures/sums/tests/a.txt'],
  ["yield caseOf(readFileSync('data/shared.txt'))", 'data/shared.txt'],
  ["yield caseOf(require('./generators.js').read())", 'fixtures/sums/tests/a.txt'],
  [
    "for (const name of fs.readdirSync(here('tests'))) yield caseOf(readFileSync(join(__dirname, 'tests', name)))",
    'fixtures/sums/tests/a.txt',
  ],
])('cases and the fingerprint follow an edit: %s', async (body, file) => {
  const root = courseWith(spec(body), {
    'fixtures/sums/tests/.DS_Store': 'junk',
    'fixtures/sums/generators.ts': `import { readFileSync } from 'fs';
      export const read = () => readFileSync(import.meta.dirname + '/tests/a.txt');`,
  });
  const before = await load(root);
  expect(await inputsOf(before)).toEqual([[1]]);
  const after = await load(writeFiles(root, { [file]: '[2]' }));
  expect(await inputsOf(after)).toEqual([[2]]);
  expect(await after.source.fingerprint()).not.toBe(await before.source.fingerprint());
});

test('the fingerprint ignores where the course is, its pages and other exercises', async () => {
  const text = spec("yield caseOf(readFileSync(here('tests/a.txt')))");
  const edits = { 'exercises/sums/README.md': '# New', 'fixtures/secrets/theirs.txt': '' };
  const [one, other] = await Promise.all([courseWith(text), courseWith(text, edits)].map(load));
  expect(await one.source.fingerprint()).toBe(await other.source.fingerprint());
});

test.each([
  ["readFileSync(here('../../elsewhere.txt'))", 'there is no data file elsewhere.txt'],
  [
    "readFileSync(here('../secrets/theirs.txt'))",
    'there is no data file fixtures/secrets/theirs.txt',
  ],
  ["readFileSync(here('secret/s.txt'))", 'fixtures/sums/secret/s.txt is secret'],
  ["fs.openSync(here('tests/a.txt'))", 'cannot use openSync of node:fs'],
  ["require('node:module').createRequire(import.meta.url)", 'cannot use createRequire'],
])('%s is refused', async (read, cause) => {
  await expect(inputsOf(await load(courseWith(spec(`yield caseOf(${read})`))))).rejects.toThrow(
    cause,
  );
});

test('secret JSON cannot be imported, since the practice cases would hold it', async () => {
  const root = courseWith(spec("yield call('sums', list)", "import list from './secret/s.json';"), {
    'fixtures/sums/secret/s.json': '[9]',
  });
  await expect(load(root)).rejects.toThrow('spec.ts:7: fixtures/sums/secret/s.json is secret');
});

test('a handout gets what loading and checking read, and nothing that only cases do', async () => {
  const body = `yield caseOf(readFileSync(here('tests/a.txt')));
    if (secret) yield caseOf(readFileSync(here('secret/s.txt')));`;
  const check = `functions: { sums: { check: (sums) =>
    readFileSync(here(sums[0] > 0 ? 'right.txt' : 'wrong.txt'), 'utf8') } },`;
  const files = { 'fixtures/sums/right.txt': 'a', 'fixtures/sums/wrong.txt': 'b' };
  const exercise = await load(
    courseWith(spec(body, "readFileSync('data/shared.txt');", check), files),
  );
  const shipped = await publicData(exercise);
  expect([...shipped.keys()]).toEqual(['data/shared.txt', 'fixtures/sums/right.txt']);
  expect(await inputsOf(exercise)).toEqual([[1]]);
  expect(await inputsOf(exercise, 'exam')).toEqual([[1], [9]]);

  expect(checkDataReads(exercise, shipped)).toEqual([]);
  const [group] = exercise.groups;
  checkAnswer(exercise, group, (await exercise.source.cases(group, 'practice'))[0], [0]);
  expect(checkDataReads(exercise, shipped)[0].message).toContain('wrong.txt for some answers only');
});
