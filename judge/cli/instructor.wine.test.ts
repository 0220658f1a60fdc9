// What an instructor does, on a Windows build of Node.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { writeFiles } from '../testing/scratch.js';
import { SUMS, TOY_FILES, UNSIGNED_SUMS } from '../testing/toy-course.js';
import { folder, holdOpen, KIT, kit, typeInCmd, windowsPath } from '../testing/wine.js';
import { zipOf } from '../testing/zip.js';

/** Windows cannot hold these, or not all of them together. */
const ODD_NAMES = ['why?.txt', 'Icon\r', 'README.md', 'readme.md', 'aux.txt', 'notes.'];

async function must(running) {
  const { code, stdout, stderr } = await running;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

test('a new exercise verifies', async () => {
  const cwd = folder();
  await must(kit(cwd, 'new', 'two-sum'));
  await must(kit(cwd, 'verify', 'two-sum', '--fix'));
});

test('a program is judged by its CPU time and its memory', async () => {
  const cwd = folder();
  await must(kit(cwd, 'new', 'best-run', '--kind', 'program'));
  const spec = `import { program } from 'bwt-kit';
    export default program({ groups: [{ name: 'all', about: 'two days', points: 100, timeMs: 1000,
      memoryMb: 128, samples: ['1\\n5\\n'], *cases() { yield '2\\n2 3\\n'; } }] });`;
  writeFiles(cwd, { 'fixtures/best-run/spec.ts': spec });
  const judged = async (code) => {
    writeFiles(cwd, { 'work/best-run.ts': code });
    const { stdout } = await kit(cwd, 'check', 'best-run', '--format', 'json');
    return JSON.parse(stdout).exercises[0].verdict;
  };
  expect(await judged('setTimeout(() => console.log(5), 1600);')).toBe('accepted');
  expect(await judged('for (;;);')).toBe('time-limit');
  expect(await judged("require('fs').closeSync(3); for (;;);")).toBe('time-limit');
  expect(await judged('new Uint8Array(15e7).fill(1); console.log(5);')).toBe('memory-limit');
});

test('a site is written', async () => {
  const cwd = folder(TOY_FILES);
  await must(kit(cwd, 'site', '--out', 'site', 'secrets'));
  expect(readFileSync(join(cwd, 'site/index.html'), 'utf8')).toContain('About secrets');
});

test('a handout installs itself, and its commands can be pasted', async () => {
  const cwd = folder();
  await must(kit(KIT, 'handout', windowsPath(cwd), 'rotation-table'));
  expect(existsSync(join(cwd, 'node_modules'))).toBe(false);
  const first = await must(typeInCmd(cwd, 'npm start'));
  expect(first).toContain('rotationTable is not written yet');

  const printed = (label) => new RegExp(`${label}: +(.*)`).exec(first)[1];
  expect(await must(typeInCmd(cwd, printed('Get a hint')))).toContain('Hint 1 of');
  const explain = printed('Get a hint').replace('hint', 'explain');
  const drawn = await must(typeInCmd(cwd, `${explain} 'a$b'`));
  expect(drawn).toMatch(/: a\$b$/m);

  cpSync(join(KIT, 'solutions/rotation-table.ts'), join(cwd, 'work/rotation-table.ts'));
  expect(await must(typeInCmd(cwd, printed('Judge it again')))).toContain('accepted, 100/100');
  expect(await must(typeInCmd(cwd, 'npm start -- run rotation-table rotationTable ab'))).toContain(
    '"ba"',
  );
});

test('a class is graded, and graded again once the gradebook is closed', async () => {
  const spec = 'fixtures/sums/spec.ts';
  const cwd = folder({
    ...TOY_FILES,
    [spec]: TOY_FILES[spec].replaceAll('timeMs: 400', 'timeMs: 60000'),
    'class/Student A/sums.ts': SUMS,
    'class/Student B/Sums.ts': UNSIGNED_SUMS,
    'class/Student C.zip': zipOf({
      'hw/sums.ts': SUMS,
      ...Object.fromEntries(ODD_NAMES.map((name) => [`hw/${name}`, 'text'])),
    }),
  });
  const grade = () => kit(cwd, 'grade', 'class', '--out', 'out', '--only', 'sums', '--seed', 's');
  const gradebook = join(cwd, 'out/gradebook.csv');
  const marks = () =>
    parse(readFileSync(gradebook), { columns: true, bom: true }).map(({ sums }) => sums);
  await must(grade());
  expect(marks()).toEqual(['100', '0', '100']);

  writeFiles(cwd, { 'class/Student B/Sums.ts': SUMS });
  const close = await holdOpen(gradebook);
  const refused = await grade();
  await close();
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/gradebook\.csv is open/),
  });
  expect(marks()).toEqual(['100', '0', '100']);
  await must(grade());
  expect(marks()).toEqual(['100', '100', '100']);
});
