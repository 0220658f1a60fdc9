import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatNamed } from '../cli/formats.js';
import { cli, scratch } from '../testing/scratch.js';
import { toyCourse } from '../testing/toy-course.js';
import { markdownReport } from '../views/reports/markdown.js';
import { plainStyle } from '../views/reports/tests.js';

const SEED = 'a-secret-seed-91c4';
/** Each seed draws one case, and it is easy to spot. */
const course = toyCourse({
  'solutions/secrets.ts': 'export const echo = (text: string) => text;',
  'fixtures/secrets/spec.ts': `import { specFor } from 'bwt-kit';
const { exercise, call } = specFor();
export default exercise({ groups: [{ name: 'all', about: 'all', points: 100, bounds: { n: 16 },
  *cases(random) { yield call('echo', 'case-' + random.string(10, 'qxzj')); } }] });`,
});

async function graded(bodies, ...seed) {
  const files = Object.entries(bodies).map(([name, body]) => [
    `class/${name}/secrets.ts`,
    `export function echo(text) { console.log(text); console.error(text); ${body} }`,
  ]);
  const cwd = scratch(Object.fromEntries(files));
  const args = ['--course', course, 'grade', 'class', '--out', 'out', '--only', 'secrets'];
  const { stdout, stderr } = await cli(cwd, [...args, ...seed]);
  const written = readdirSync(join(cwd, 'out'), { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .map((name) => readFileSync(join(cwd, 'out', name), 'utf8'));
  const records = Object.keys(bodies).map((name) =>
    JSON.parse(readFileSync(join(cwd, `out/students/${name}.json`), 'utf8')),
  );
  return { texts: [stdout, stderr, ...written], records };
}

test('no report or log holds the seed or a hidden case, and feedback is still given', async () => {
  const casesIn = (texts) => [...new Set(texts.join().match(/case-[qxzj]{10}/g))];
  const [practice] = casesIn((await graded({ a: 'return text + "!";' })).texts);
  const { texts, records } = await graded(
    {
      returns: 'return text + "!";',
      throws: 'throw new Error(text);',
      memorises: `if (text === '${practice}') return text; throw new Error(text);`,
    },
    ...['--seed', SEED],
  );
  for (const name of [
    'CLASSROOM',
    'ASSIGNMENT',
    'OWNER',
    'SUBMISSION_TAG',
    'COMMIT_URL',
    'RELEASE_URL',
  ])
    process.env[name] = 'x';
  for (const record of records) {
    texts.push(markdownReport(record, plainStyle()));
    for (const format of ['junit', 'github', 'gradescope', 'classroom50'])
      texts.push(await formatNamed(format)(record, plainStyle()));
  }

  expect(casesIn(texts)).toEqual([practice]);
  expect(texts.join()).not.toContain(SEED);
  expect(texts[0].match(/\w+(?=: In secrets, hidden cases failed)/g)).toEqual(['memorises']);
  expect(records.map(({ exercises: [{ score, feedback }] }) => [score, feedback.call])).toEqual([
    [0, `echo("${practice}")`],
    [0, `echo("${practice}")`],
    [0, undefined],
  ]);
});
