import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkGivenFiles, checkReferenceImports } from '../../author/verify/portable.js';
import { resetExercise } from '../../student/progress/reset.js';
import { recordVerdict, standings } from '../../student/progress/standing.js';
import { ensureExerciseFile } from '../../student/progress/work.js';
import { sharedJudge } from '../../testing/judged.js';
import { scratch } from '../../testing/scratch.js';
import { SECRETS, toyCourse } from '../../testing/toy-course.js';
import { openCourse } from '../course/course.js';
import { loadExercise } from '../course/exercise.js';
import { judgeExercise } from '../judge.js';

const ADD = "import one from './lib/one.json';\nexport const add = (a, b) => a + b * one;\n";
const GIVEN = { 'exercises/sums/add.ts': ADD, 'exercises/sums/lib/one.json': '1' };
const sums = (from = './add.js') => `import { add } from '${from}';
export const sums = (numbers) => { let total = 0; return numbers.map((n) => (total = add(total, n))); };`;
const root = toyCourse(GIVEN);
const shared = sharedJudge({}, root);
const read = (...path) => readFileSync(join(...path), 'utf8');

test.each([
  ['was not handed in', {}, 0],
  ['was only formatted', { 'add.ts': ADD.replaceAll("'", '"').replaceAll('\n', '\r\n') }, 0],
  ['was edited', { 'add.ts': 'export const add = () => 0;' }, 1],
])("the course's copy is judged when the learner's %s", async (_, files, notes) => {
  const work = scratch({ 'sums.ts': sums(), ...files });
  const judged = await judgeExercise(shared.judge, 'sums', work);
  expect(judged.result.score).toBe(100);
  expect(judged.result.notes ?? []).toHaveLength(notes);
  recordVerdict(work, judged);
  expect(standings(shared.judge.course, work)[0].state).toBe('passed');
});

test('a reference that names the copy in exercises/ can be handed in as it is', async () => {
  expect((await shared.code('sums', sums('../exercises/sums/add.js'))).score).toBe(100);
});

test("an imported answer keeps its given files, and they hide none of another's own", async () => {
  const checks =
    "import { sums } from './sums.js'; import { mine } from './add.js';\nif (sums([1, mine])[1] !== 3) throw 1;\n";
  const files = {
    'secrets.ts': checks + SECRETS,
    'sums.ts': sums(),
    'add.ts': 'export const mine = 2;',
  };
  expect((await shared.files('secrets', files)).score).toBe(100);
});

test('given files reach work/, and only reset replaces one, after a backup', () => {
  const course = openCourse(root);
  const work = scratch({ 'add.ts': 'mine' });
  ensureExerciseFile(course, work, 'sums');
  expect([read(work, 'add.ts'), read(work, 'lib/one.json')]).toEqual(['mine', '1']);
  expect(resetExercise(course, work, 'sums')).toContain('add.1.ts');
  expect([read(work, 'add.ts'), read(work, '.bwt-kit/backups/add.1.ts')]).toEqual([ADD, 'mine']);
});

test('an edit of a given file changes the fingerprint', async () => {
  const edited = toyCourse({ ...GIVEN, 'exercises/sums/lib/one.json': '2' });
  const print = async (folder) =>
    (await loadExercise(openCourse(folder), 'sums')).source.fingerprint();
  expect(await print(edited)).not.toBe(await print(root));
});

test.each([
  [{}, []],
  [{ 'exercises/secrets/add.ts': 'export {};' }, ['a different file that comes with secrets']],
  [{ 'exercises/sums/secrets.js': '' }, ['the answer to secrets']],
  [
    {
      'exercises/sums/starter.ts': sums('../all/add.js'),
      'exercises/all/add.ts': 'export let add;',
    },
    ['exercises/all/add.ts, which a learner does not get'],
  ],
  [
    { 'solutions/sums.ts': sums('../fixtures/add.js'), 'fixtures/add.ts': 'export let add;' },
    ['No learner could hand it in'],
  ],
])('verify on %o finds %o', async (changes, wanted) => {
  const exercise = await loadExercise(openCourse(toyCourse({ ...GIVEN, ...changes })), 'sums');
  const problems = [
    ...(await checkGivenFiles(exercise)),
    ...(await checkReferenceImports(exercise)),
  ];
  expect(problems.map(({ message }) => message)).toEqual(
    wanted.map((part) => expect.stringContaining(part)),
  );
});
