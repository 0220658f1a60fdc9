// Each way of getting the kit, followed as its user would.
import { cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readTree } from '../host/files/tree.js';
import { kitRoot } from '../host/kit.js';
import { cli, scratch, start, writeFiles } from '../testing/scratch.js';

const run = (cwd, line) =>
  start('sh', ['-c', line], { cwd, env: { npm_config_prefer_offline: 'true' } }).done;

async function must(cwd, line) {
  const { code, stdout, stderr } = await run(cwd, line);
  expect(code, `${line}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** The working tree as a repository, so that what is not yet committed is tested too. */
const repository = scratch();
beforeAll(async () => {
  const names = (await must(kitRoot, 'git ls-files -z --cached --others --exclude-standard')).split(
    '\0',
  );
  for (const name of names.filter(
    (each) => each && !each.startsWith('work/') && existsSync(join(kitRoot, each)),
  ))
    cpSync(join(kitRoot, name), join(repository, name));
  await must(
    repository,
    'git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm all',
  );
});

async function expectFirstExercise(cwd, line) {
  expect(await must(cwd, line)).toContain('rotationTable is not written yet');
  expect(existsSync(join(cwd, 'work/rotation-table.ts'))).toBe(true);
}

test('in a fresh clone, `npm start` alone judges the first exercise, and changes no file of ours', async () => {
  const clone = scratch();
  await must(clone, `git clone -q '${repository}' .`);
  await expectFirstExercise(clone, 'npm start');
  expect(await must(clone, 'git status --porcelain')).toBe('?? work/\n');
});

test('installed from a git URL, `check` works', async () => {
  const folder = scratch({ 'package.json': '{}' });
  await must(folder, `npm install --no-audit 'git+file://${repository}'`);
  await must(folder, 'npx --no -- bwt-kit check forward --from node_modules/bwt-kit/solutions');
});

describe('installed from a tarball', () => {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  const tsc = `node '${join(kitRoot, 'node_modules/typescript/bin/tsc')}'`;
  beforeAll(async () => {
    await must(repository, `npm pack --pack-destination '${folder}'`);
    await must(folder, 'npm install --no-audit ./bwt-kit-*.tgz');
  });

  test('`check` works, and spells commands for there', async () => {
    const { code, stdout } = await run(folder, 'npx --no -- bwt-kit check');
    expect(code).toBe(1);
    expect(stdout).toContain('npx bwt-kit show');
  });

  test('the library and the authoring API run, and have types under the strictest settings', async () => {
    const compilerOptions = {
      module: 'nodenext',
      target: 'es2023',
      strict: true,
      noUncheckedIndexedAccess: true,
      exactOptionalPropertyTypes: true,
      types: [],
    };
    writeFiles(folder, {
      'app/tsconfig.json': JSON.stringify({ compilerOptions }),
      'app/main.ts': `import { seededRandom } from 'bwt-kit';
        import { bzip2, type Lz78Token, lempelZiv } from 'bwt-kit/solutions';
        const tokens: Lz78Token[] = lempelZiv.lz78Encode(new Uint8Array(3));
        // @ts-expect-error
        const wrong = () => bzip2.compress('text');
        console.log(bzip2.decompress(bzip2.compress(seededRandom('').bytes(99))).length);`,
    });
    await must(folder, `${tsc} -p app --outDir app/out --rootDir .`);
    expect(await must(folder, 'node app/out/app/main.js')).toBe('99\n');
  });

  test('the library runs where nothing can be written', async () => {
    writeFiles(folder, {
      'locked.js':
        "import { forward } from 'bwt-kit/solutions'; console.log(forward.bwt('ab').last);",
    });
    // No user can make a folder inside a file, while root may write to a read-only one.
    const line = 'touch mark && BWT_KIT_CACHE=mark/cache node locked.js';
    expect(await must(folder, `${line} && find node_modules -newer mark`)).toBe('ba\n');
  });

  test('an instructor starts a course, is told of a wrong argument, and hands it out', async () => {
    await must(
      folder,
      'npx --no -- bwt-kit --course mine new tickets && npx --no -- bwt-kit --course mine verify',
    );
    await must(folder, `${tsc} -p mine`);
    await must(folder, 'npx --no -- bwt-kit --course mine handout out');
    expect(await must(join(folder, 'out'), 'npm start')).toContain(
      'firstRepeat is not written yet',
    );

    const spec = 'mine/fixtures/tickets/spec.ts';
    writeFiles(folder, {
      [spec]: readFileSync(join(folder, spec), 'utf8').replace('[1, 2]', "'12'"),
    });
    expect((await run(folder, `${tsc} -p mine`)).stdout).toMatch(
      /spec\.ts.*'string' is not assignable/,
    );
  });
});

describe('a handout of the whole course', () => {
  const parent = scratch();
  const handout = join(parent, 'handout');
  beforeAll(async () => {
    const { code, stderr } = await cli(kitRoot, ['handout', handout]);
    expect(code, stderr).toBe(0);
  }, 900_000);

  test('fits Classroom 50, and has no line of a reference or an attempt in its bundles', () => {
    const files = readTree(parent, 'handout');
    expect(
      [...files.keys()].reduce((sum, name) => sum + statSync(join(parent, name)).size, 0),
    ).toBeLessThan(8e6);

    const squeezed = (text) => text.toString().replace(/[\s;]|const|let/g, '');
    const bundles = squeezed(
      [...files].flatMap(([name, bytes]) => (name.endsWith('.cjs') ? bytes.toString() : [])).join(),
    );
    const leaks = [...readTree(kitRoot, 'solutions'), ...readTree(kitRoot, 'fixtures')]
      .filter(([name]) => /^solutions\/(?!testing).*(?<!\.test)\.ts$|\/attempts\//.test(name))
      .filter(([, bytes]) => {
        const lines = bytes
          .toString()
          .split('\n')
          .map(squeezed)
          .filter(
            (line) =>
              line.length > 24 &&
              /^\w.*[(=]/.test(line) &&
              !/^(import|export|diagnosis)/.test(line),
          );
        return (
          lines.length >= 3 &&
          lines.filter((line) => bundles.includes(line)).length > lines.length / 2
        );
      });
    expect(bundles).toContain('rotationTable');
    expect(leaks.map(([name]) => name)).toEqual([]);
  });

  test('starts with `npm start`, and gives the references full marks', async () => {
    await expectFirstExercise(handout, 'npm start');
    const report = await must(
      handout,
      `npm start -s -- check --all --from '${join(kitRoot, 'solutions')}' --format json`,
    );
    expect(JSON.parse(report)).toMatchObject({ score: 1900, maxScore: 1900 });
    expect((await run(handout, 'npm start -s -- site --out site')).stderr).toContain(
      'A handout has no `site` command.',
    );
  });
});
