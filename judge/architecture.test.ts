import { posix } from 'node:path';
import { parse } from '@babel/parser';
import { expect, test } from 'vitest';
import { openCourse } from './host/course/course.js';
import { readTree } from './host/files/tree.js';
import { kitRoot } from './host/kit.js';

const sources = new Map(
  [...readTree(kitRoot, 'judge')]
    .filter(([name]) => /(?<!\.test)\.[jt]s$/.test(name) && !name.startsWith('judge/testing/'))
    .map(([name, bytes]) => [name.slice(0, -3), bytes.toString()]),
);

/** Imports of types count too. Names have no ending. */
function importsOf(file) {
  const { body } = parse(sources.get(file), {
    sourceType: 'module',
    plugins: ['typescript'],
  }).program;
  return body
    .flatMap(({ source }) => source?.value ?? [])
    .filter((path) => /^(\.|bwt-kit)/.test(path))
    .map((path) =>
      path.startsWith('.') ? posix.join(posix.dirname(file), path.slice(0, -3)) : path,
    );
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

test('judge/ has no import circle', () => {
  expect(circlesIn(new Map(Object.entries({ a: ['b'], b: ['a'] })))).toEqual(['a → b → a']);
  expect(graph.get('judge/judging')).toContain('judge/grading/grade');
  expect(circlesIn(graph)).toEqual([]);
});

test('judge/ imports nothing from the course, or from its own tests', () => {
  expect([...graph.values()].flat().filter((file) => !sources.has(file))).toEqual([]);
});

test('judge/ names no exercise', () => {
  // Ids such as "forward" are ordinary words too, so those count only as a whole string.
  const patterns = openCourse(kitRoot).ids.map((id) => (/[-\d]/.test(id) ? id : `['"]${id}['"]`));
  const naming = new RegExp(patterns.join('|'));
  expect([...sources].filter(([, text]) => naming.test(text)).map(([file]) => file)).toEqual([]);
});
