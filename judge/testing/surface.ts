// What a program can rely on in a copy of the kit, as a list of lines.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const EXPORTS = `import * as authoring from 'bwt-kit'; import * as library from 'bwt-kit/solutions';
const names = (from, object) => Object.keys(object).map((name) => from + ' ' + name);
console.log([
  ...names('bwt-kit', authoring),
  ...names('bwt-kit specFor', authoring.specFor()),
  ...names('bwt-kit random', authoring.seededRandom('a')),
  ...Object.entries(library).flatMap(([id, all]) => names('bwt-kit/solutions ' + id, all)),
].join('\\n'));`;

const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

export function surfaceOf(root) {
  const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  const read = (file) => readFileSync(join(root, file), 'utf8');
  const help = (...words) => node('bin/bwt-kit.js', ...words, '--help');
  const flagsIn = (text) =>
    matches(text, /^ {2}(--[\w-]+(?: <)?)/gm).map((flag) => flag.replace(' <', '='));
  const top = help();
  const { parts } = JSON.parse(read('exercises/course.json'));
  const { types } = JSON.parse(read('package.json')).exports['.'];
  return [
    ...flagsIn(top),
    ...[...matches(top, /^ {2}([a-z]+) /gm), 'autograde']
      .filter((name) => name !== 'help')
      .flatMap((name) => [name, ...flagsIn(help(name)).map((flag) => `${name} ${flag}`)]),
    ...node('--input-type=module', '-e', EXPORTS).trim().split(/\r?\n/),
    ...matches(read(types), /^export (?:type )?\{([^}]*)\}/gm)
      .flatMap((list) => matches(list, /\b([A-Z]\w+)/g))
      .map((name) => `bwt-kit type ${name}`),
    ...parts
      .flatMap(({ exercises }) => exercises)
      .flatMap((id) =>
        matches(read(`exercises/${id}/starter.ts`), /^export function ([\s\S]*?) \{$/gm).map(
          (signature) => `${id}: ${signature.replace(/\s+/g, ' ')}`,
        ),
      ),
  ];
}
