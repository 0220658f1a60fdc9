// The generated set-ups, run as they are against stand-ins of each platform's folders and variables.
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  FAKE_NPM,
  shell,
  toolFolder,
  usersOfBusySandboxes,
  writeScripts,
} from '../../testing/platforms/machine.js';
import { runPipeline, runWorkflow } from '../../testing/platforms/runners.js';
import { cli, scratch, writeFiles } from '../../testing/scratch.js';
import { SUMS, TOY_FILES, toyCourse, UNSIGNED_SUMS } from '../../testing/toy-course.js';
import { workflowCommands } from '../../testing/workflow-commands.js';
import { zipOf } from '../../testing/zip.js';

const SEED = 'a secret seed $5e1f';
const course = toyCourse();
const read = (...path) => fs.readFileSync(join(...path), 'utf8');

/** A wrong answer that prints markup, in a repository whose own judge and course would pass it. */
const CLONE = {
  ...TOY_FILES,
  'solutions/sums.ts': UNSIGNED_SUMS,
  'bin/bwt-kit.js': 'console.log("##[notice]forged")',
  'package.json': '{ "scripts": { "preinstall": "exit 1" } }',
  'work/sums.ts': UNSIGNED_SUMS.replace(
    'let total',
    String.raw`console.log('::error::forged ##[error]forged <b>&x; \0\x1b[2J'); let total`,
  ),
};

async function generate(platform, name, ...more) {
  const cwd = scratch();
  const args = ['--course', course, 'autograder', platform, '--out', name, '--only', 'sums'];
  expect(await cli(cwd, [...args, ...more])).toMatchObject({ code: 0 });
  return join(cwd, name);
}

function commitAll(cwd) {
  const git = (...args) => execFileSync('git', args, { cwd, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'All');
}

function expectNoSolutions(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  expect(names).toContain('package.json');
  expect(names.filter((name) => /^solutions|attempts\//.test(name))).toEqual([]);
}

/** The set-up's three parts, put where its README says. */
async function deploy(platform, tools) {
  const setUp = await generate(platform, 'set-up');
  expectNoSolutions(join(setUp, 'judge'));
  const server = scratch({ 'class/good/work/sums.ts': SUMS });
  fs.cpSync(join(setUp, 'judge'), join(server, 'staff/judge'), { recursive: true });
  const student = writeFiles(join(server, 'class/wrong'), CLONE);
  fs.cpSync(join(setUp, 'student'), student, { recursive: true });
  for (const name of ['staff/judge', 'class/good', 'class/wrong']) commitAll(join(server, name));
  const instructor = writeFiles(join(setUp, 'instructor'), {
    'repositories.txt': '\ufeff# Note\r\nclass/good Número, A\r\nclass/gone\r\nclass/wrong',
    'class/zipped.zip': zipOf({ 'hw/sums.ts': SUMS }),
  });
  const PATH = toolFolder(['node', ...tools], { npm: FAKE_NPM, sudo: '', 'apt-get': '' });
  return { server, student, instructor, env: { PATH, BWT_KIT_CACHE: scratch() } };
}

/** The repository that is gone fails its shard and the merge, and takes no one else's mark. */
function expectGraded({ failed, log, artifacts }, isolation) {
  expect(failed, log).toEqual(['grade', 'merge']);
  const rows = parse(read(artifacts, 'grades/gradebook.csv'), { bom: true, columns: true });
  expect(rows.map(({ student, total }) => [student, total])).toEqual([
    ['class_gone', ''],
    ['class_wrong', '0'],
    ['Número, A', '100'],
    ['zipped', '100'],
  ]);
  const record = JSON.parse(read(artifacts, 'grades/students/zipped.json'));
  expect(record).toMatchObject({ seed: 'secret', isolation });
  expect(log).not.toContain(SEED);
  expect(spawnSync('grep', ['-rF', SEED, artifacts]).status).toBe(1);
}

describe('github', () => {
  const site = {};
  beforeAll(async () => Object.assign(site, await deploy('github', ['bwrap'])));

  test("a student's push is annotated by the instructor's judge", async () => {
    const context = { 'vars.BWT_KIT_JUDGE': 'staff/judge' };
    const run = await runWorkflow(site.student, 'feedback.yml', { ...site, context });
    expect(run.failed).toEqual(['feedback']);
    expect(workflowCommands(run.log), run.log).toMatchObject([
      { name: 'error', properties: { file: 'work/sums.ts', title: 'sums: wrong answer, 0/100' } },
    ]);
    expect(read(run.summary)).toContain('You drop the sign.');
  });

  test('on a free organisation, which gives no variable, the workflow names the judge', async () => {
    const file = '.github/workflows/feedback.yml';
    const edited = read(site.student, file).replace('JUDGE: ""', 'JUDGE: staff/judge');
    const student = scratch({ [file]: edited, 'work/sums.ts': SUMS });
    const run = await runWorkflow(student, 'feedback.yml', { ...site, context: {} });
    expect([run.failed, read(run.summary)]).toEqual([[], expect.stringContaining('100/100')]);
  });

  test('the class is graded in shards, under os isolation', async () => {
    const context = { 'secrets.BWT_KIT_SEED': SEED };
    const run = await runWorkflow(site.instructor, 'grade.yml', { ...site, context });
    expectGraded(run, 'os');
    expect(workflowCommands(run.log)).toEqual([]);
  });

  test('without its variable or its secret, a workflow judges nothing', async () => {
    const feedback = await runWorkflow(site.student, 'feedback.yml', { ...site, context: {} });
    expect(feedback.log).toMatch(/^::error::The variable BWT_KIT_JUDGE is not set.*\n$/);
    const grade = await runWorkflow(site.instructor, 'grade.yml', { ...site, context: {} });
    expect(grade.log).toContain('Add the secret BWT_KIT_SEED');
    expect(fs.readdirSync(grade.artifacts)).toEqual([]);
  });
});

describe('gitlab', () => {
  const site = {};
  beforeAll(async () => Object.assign(site, await deploy('gitlab', [])));

  test("a student's push gets a JUnit report", async () => {
    const env = { ...site.env, BWT_KIT_JUDGE: 'staff/judge' };
    const run = await runPipeline(site.student, { ...site, env });
    expect(run.failed).toEqual(['feedback']);
    const xpath = (query) =>
      execFileSync('xmllint', ['--xpath', query, join(run.artifacts, 'bwt-kit.xml')]).toString();
    expect(xpath('count(//testcase[@classname="sums"])').trim()).toBe('2');
    expect(xpath('string(//failure)')).toContain('<b>&x; \\u0000\\u001b[2J');
    expect(run.log).not.toContain('\x1b');
  });

  test('the class is graded in shards', async () => {
    const env = { ...site.env, BWT_KIT_SEED: SEED };
    expectGraded(await runPipeline(site.instructor, { ...site, env }), 'process');
  });
});

describe('gradescope, without bubblewrap', () => {
  const root = scratch();
  const source = join(root, 'source');
  const env = { AUTOGRADER_ROOT: root };

  // The box starts with no Node, and `curl` serves a release that leads to this one.
  beforeAll(async () => {
    const release = writeScripts(scratch(), { 'node/bin/npm': FAKE_NPM });
    fs.symlinkSync(process.execPath, join(release, 'node/bin/node'));
    await shell(
      'for a in x64 arm64; do tar czf node-v0-linux-$a.tar.gz node; done; sha256sum *.gz >SHASUMS256.txt',
      release,
    );
    env.PATH = toolFolder([], { curl: `for url; do :; done; cat "${release}/\${url##*/}"` });
    execFileSync('unzip', [
      '-q',
      await generate('gradescope', 'a.zip', '--seed', SEED),
      '-d',
      source,
    ]);
    fs.copyFileSync(join(source, 'run_autograder'), join(root, 'run_autograder'));
    fs.chmodSync(root, 0o755);
    const { code, log } = await shell('bash source/setup.sh', root, env);
    expect(code, log).toBe(0);
    expect(log).not.toContain(SEED);
  });

  async function submit(files, prepare = () => {}) {
    for (const name of ['submission', 'results']) {
      fs.rmSync(join(root, name), { recursive: true, force: true });
      fs.mkdirSync(join(root, name));
    }
    prepare(writeFiles(join(root, 'submission'), files));
    const { code, log } = await shell('./run_autograder', root, env);
    const results = read(root, 'results/results.json');
    expect(code, log).toBe(0);
    expect(log + results).not.toContain(SEED);
    return JSON.parse(results);
  }

  test('scores a right answer, a wrong one and an empty upload', async () => {
    expect(await submit({ 'hw/sums.ts': SUMS })).toMatchObject({ score: 100 });
    const wrong = await submit(CLONE);
    expect(wrong).toMatchObject({ score: 0, output_format: 'text' });
    expect(wrong.tests[0].output).toContain('You drop the sign.');
    const empty = await submit({});
    expect(empty).toMatchObject({ score: 0, output: 'sums: missing, 0/100' });
  });

  test('an answer that is right for the practice cases only fails, and is shown nothing', async () => {
    const failingIf = (condition) =>
      SUMS.replace(
        'let total',
        `const key = 'key' + numbers.slice(0, 9);\n${condition} throw Error(key);\nlet total`,
      );
    const spy = scratch({ 'sums.ts': failingIf('if (numbers.length === 160000)') });
    const { stdout } = await cli(spy, [
      '--course',
      course,
      'check',
      '--from',
      '.',
      '--format',
      'json',
    ]);
    const known = /key[-\d,]+/.exec(JSON.parse(stdout).exercises[0].feedback.message)[0];
    const results = await submit({
      'sums.ts': failingIf(`if (numbers.length === 160000 && key !== '${known}')`),
    });
    expect(results.score).toBe(40);
    expect(results.tests[1].output).toContain('failed on its hidden cases');
    expect(JSON.stringify(results)).not.toContain('key');
  });

  test('a link to the solutions earns nothing', async () => {
    const linked = await submit({}, (folder) =>
      fs.symlinkSync(join(source, 'course/solutions'), join(folder, 'work')),
    );
    expect(linked.score).toBe(0);
  });

  test.runIf(process.getuid() === 0)("the learner's user can read no secret", async () => {
    const users = new Set();
    const watching = setInterval(() => {
      for (const user of usersOfBusySandboxes(source)) users.add(user);
    }, 20);
    await submit({ 'sums.ts': 'export function sums() { for (;;); }' });
    clearInterval(watching);
    expect(users.size).toBe(1);
    const [uid] = users;
    const canRead = (...path) => spawnSync('cat', [join(...path)], { uid, gid: uid }).status === 0;
    const [cached] = fs.readdirSync(join(source, 'cache'));
    expect(canRead(root, 'run_autograder')).toBe(true);
    for (const secret of ['seed', 'course/solutions/sums.ts', `cache/${cached}`])
      expect([fs.existsSync(join(source, secret)), canRead(source, secret)]).toEqual([true, false]);
  });

  test('if the judge cannot start, there are results but no score', async () => {
    fs.renameSync(join(source, 'kit'), join(source, 'away'));
    const results = await submit({ 'sums.ts': SUMS });
    fs.renameSync(join(source, 'away'), join(source, 'kit'));
    expect(results.output).toContain('There is no mark');
    expect(results).not.toHaveProperty('score');
    expect(results.tests).toHaveLength(1);
  });
});

test('classroom50 replaces a forged result, and records no mark for a judge-error', async () => {
  const bundle = await generate('classroom50', 'bundle');
  expectNoSolutions(join(bundle, 'judge'));
  const python = execFileSync('python3', ['-c', 'import sys; print(sys.executable, end="")']);
  const checkout = scratch({ ...CLONE, 'result.json': '{"score":100}', 'release-body.md': 'Top' });
  const grade = () =>
    shell(`'${python}' '${bundle}/autograder.py'`, checkout, {
      ...{ PATH: toolFolder(['node'], { npm: FAKE_NPM }), BWT_KIT_CACHE: scratch() },
      ...{ CLASSROOM: 'cs', ASSIGNMENT: 'hw', ASSIGNMENT_TYPE: 'individual', OWNER: 's1' },
      ...{ SUBMISSION_TAG: 'submit/1', COMMIT_URL: 'c', RELEASE_URL: 'r', REVIEW_URL: 'v' },
    });

  const { code, log } = await grade();
  expect(code, log).toBe(0);
  expect(workflowCommands(log)).toEqual([]);
  const result = JSON.parse(read(checkout, 'result.json'));
  expect(result).toMatchObject({ owner: 's1', review: 'v', score: 0, 'max-score': 100 });
  expect(read(checkout, 'release-body.md')).toMatch(/^## 0\/100.*You drop the sign/s);

  fs.rmSync(join(bundle, 'judge/fixtures/sums/practice'), { recursive: true });
  expect((await grade()).code).toBe(2);
  expect(fs.existsSync(join(checkout, 'result.json'))).toBe(false);
});

test("a second run keeps the zip's seed and the list of students, and spares other files", async () => {
  const cwd = scratch({ 'other.zip': 'mine', 'notes/a.txt': 'mine' });
  const write = (platform, out, ...more) =>
    cli(cwd, ['--course', course, 'autograder', platform, '--out', out, ...more]);
  const seedOf = async (name) => {
    await write('gradescope', name);
    return execFileSync('unzip', ['-p', join(cwd, name), 'seed']).toString();
  };
  const seed = await seedOf('a.zip');
  expect(await seedOf('a.zip')).toBe(seed);
  expect(await seedOf('b.zip')).not.toBe(seed);

  await write('github', 'ci');
  writeFiles(cwd, { 'ci/instructor/repositories.txt': 'a/b' });
  expect((await write('github', 'ci', '--only', 'sums')).code).toBe(0);
  expect(read(cwd, 'ci/instructor/repositories.txt')).toBe('a/b');
  expect(fs.existsSync(join(cwd, 'ci/judge/exercises/secrets'))).toBe(false);

  expect((await write('gradescope', 'other.zip')).stderr).toContain('not an earlier autograder');
  expect((await write('gitlab', 'notes')).stderr).toContain('is not empty');
  expect((await write('classroom50', 'c', '--seed', SEED)).stderr).toContain('can hold no seed');
  expect([read(cwd, 'other.zip'), fs.readdirSync(join(cwd, 'notes'))]).toEqual(['mine', ['a.txt']]);
});
