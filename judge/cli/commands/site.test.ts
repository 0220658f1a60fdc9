import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readTree } from '../../host/files/tree.js';
import { cli, scratch } from '../../testing/scratch.js';
import { TOY_FILES, toyCourse } from '../../testing/toy-course.js';

const withSecretsSpec = (head, from, to) =>
  toyCourse({
    'fixtures/secrets/spec.ts': head + TOY_FILES['fixtures/secrets/spec.ts'].replace(from, to),
  });

/** Every file's text, with what is packed in it unpacked. */
function contentOf(folder) {
  const unpack = (packed) => gunzipSync(Buffer.from(packed, 'base64')).toString();
  return [...readTree(folder, 'site').values()]
    .map((bytes) => `${bytes}`.replace(/(?<=")H4sI[\w+/=]+/g, unpack))
    .join();
}

test('a site holds no reference or attempt, is the same under a secret seed, and replaces an earlier one', async () => {
  const course = toyCourse({
    'solutions/sums.ts': TOY_FILES['solutions/sums.ts'].replaceAll('total', 'inReference'),
    'fixtures/sums/attempts/unsigned.ts': TOY_FILES[
      'fixtures/sums/attempts/unsigned.ts'
    ].replaceAll('total', 'inAttempt'),
    'week.json': '{ "version": 1, "title": "Week 2", "points": 20, "exercises": { "secrets": 1 } }',
    'site/CNAME': 'course.example',
  });
  expect((await cli(course, ['site', '--out', 'site'])).stdout).toContain('Wrote 2 exercises');
  const content = contentOf(course);
  expect(content).toContain('You drop the sign.');
  expect(content).not.toMatch(/inReference|inAttempt/);
  await cli(course, ['site', '--out', 'site'], { BWT_KIT_SEED: 'a secret' });
  expect(contentOf(course) === content).toBe(true);

  await cli(course, ['site', '--out', 'site', '--assignment', 'week.json']);
  expect(readFileSync(join(course, 'site/index.html'), 'utf8')).toMatch(
    /Toys: Week 2.*worth 20 points/s,
  );
  expect(readdirSync(join(course, 'site/bwt-kit-data')).join()).not.toContain('sums');
  expect(readdirSync(join(course, 'site'))).toContain('CNAME');
});

test('an exercise is left out, by name, if its checker needs Node, and not if only its cases do', async () => {
  const head = "import { gzipSync } from 'node:zlib';\n";
  const checking = withSecretsSpec(
    head,
    'text[at] === symbol',
    'gzipSync(text) && text[at] === symbol',
  );
  const { stdout, stderr } = await cli(checking, ['site', '--out', 'site']);
  expect(stderr).toContain('secrets is left out, because its spec uses node:zlib');
  expect(stdout).toContain('Wrote 1 exercise ');
  expect(await cli(checking, ['site', '--out', 'other', 'secrets'])).toMatchObject({ code: 2 });
  const generating = withSecretsSpec(head, 'yield because', "gzipSync('');\nyield because");
  expect((await cli(generating, ['site', '--out', 'site', 'secrets'])).code).toBe(0);
});

test("a folder that holds someone's page, or the solutions, is refused", async () => {
  const [course, taken] = [toyCourse(), scratch({ 'index.html': 'mine' })];
  expect((await cli(course, ['site', '--out', taken])).stderr).toContain('bwt-kit did not write');
  expect(readFileSync(join(taken, 'index.html'), 'utf8')).toBe('mine');
  expect((await cli(course, ['site', '--out', '.'])).stderr).toContain('holds solutions/');
});
