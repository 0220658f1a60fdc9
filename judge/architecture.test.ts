import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { parse } from '@babel/parser';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { openCourse } from './host/course/course.js';
import { readTree } from './host/files/tree.js';
import { kitRoot } from './host/kit.js';

/** Who may import whom. Each folder may also import itself. */
const MAY_IMPORT = {
  engine: [],
  views: ['engine'],
  host: ['engine'],
  student: ['engine', 'views', 'host'],
  author: ['engine', 'views', 'host'],
  class: ['engine', 'views', 'host'],
  cli: ['engine', 'views', 'host', 'student', 'author', 'class'],
};

const sources = new Map(
  [...readTree(kitRoot, 'judge')]
    .filter(([name]) => /^judge\/(?!testing\/)[^/]+\/.*(?<!\.test)\.[jt]s$/.test(name))
    .map(([name, bytes]) => [name, bytes.toString()]),
);
const folderOf = (file) => file.split('/')[1];
const filesIn = (folder) => [...sources.keys()].filter((file) => folderOf(file) === folder);

/** What a file imports, types included, as written. */
function specifiersOf(file) {
  const text = sources.get(file);
  const { body } = parse(text, { sourceType: 'module', plugins: ['typescript'] }).program;
  const lazy = [...text.matchAll(/\bimport\('(\.[^']+)'\)/g)].map(([, path]) => path);
  return [...body.flatMap(({ source }) => source?.value ?? []), ...lazy];
}

function importsOf(file) {
  return specifiersOf(file)
    .filter((path) => /^(\.|bwt-kit)/.test(path))
    .map((path) => posix.join(posix.dirname(file), path))
    .map((path) => (sources.has(path) ? path : path.replace(/\.js$/, '.ts')));
}

function circlesIn(graph) {
  const [done, circles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!done.has(file))
      for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

const graph = new Map([...sources.keys()].map((file) => [file, importsOf(file)]));
const edges = [...graph].flatMap(([from, targets]) => targets.map((to) => [from, to]));

test('judge/ holds the folders of the table, and no other', () => {
  expect(new Set([...sources.keys()].map(folderOf))).toEqual(new Set(Object.keys(MAY_IMPORT)));
});

test('imports run downwards only', () => {
  const allowed = ([from, to]) =>
    [folderOf(from), ...MAY_IMPORT[folderOf(from)]].includes(folderOf(to));
  expect(edges).toContainEqual(['judge/host/judge.ts', 'judge/engine/judge.ts']);
  expect(allowed(['judge/engine/judge.ts', 'judge/host/judge.ts'])).toBe(false);
  expect(edges.filter((edge) => !allowed(edge))).toEqual([]);
});

test('judge/ has no import circle', () => {
  expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['a'] })))).toEqual(['a → b → a']);
  expect(circlesIn(graph)).toEqual([]);
});

test('judge/ imports nothing from the course, or from its own tests', () => {
  expect(edges.filter(([, to]) => !sources.has(to))).toEqual([]);
});

test('judge/ names no exercise', () => {
  // Ids such as "forward" are ordinary words too, so those count only as a whole string.
  const patterns = openCourse(kitRoot).ids.map((id) => (/[-\d]/.test(id) ? id : `['"]${id}['"]`));
  const naming = new RegExp(patterns.join('|'));
  expect([...sources].filter(([, text]) => naming.test(text)).map(([file]) => file)).toEqual([]);
});

test('views/ reaches no file and starts no process', () => {
  const reaching = (path) => isBuiltin(path) && !/^node:(path|util)$/.test(path);
  expect(filesIn('views').filter((file) => specifiersOf(file).some(reaching))).toEqual([]);
});

test('all of engine/ bundles for a browser, and loads where Node is absent', async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: filesIn('engine')
        .map((file, index) => `export * as part${index} from './${file}';`)
        .join('\n'),
      resolveDir: kitRoot,
    },
    bundle: true,
    write: false,
    platform: 'browser',
    globalName: 'engine',
    // Only a use of the global is replaced, never a word in a comment or a text.
    define: { process: 'ONLY_IN_NODE', Buffer: 'ONLY_IN_NODE' },
    logLevel: 'silent',
  });
  const code = outputFiles[0].text;
  const ours = code
    .split(/^ {2}\/\/ (?=judge\/|node_modules\/)/m)
    .filter((part) => /^judge/.test(part));
  expect(ours.length).toBeGreaterThan(20);
  expect(ours.filter((part) => part.includes('ONLY_IN_NODE'))).toEqual([]);
  const page = createContext({ TextEncoder, TextDecoder });
  const parts = Object.values(runInContext(`${code}; engine`, page));
  expect(parts.some((part) => 'judgeProgram' in part)).toBe(true);
});
