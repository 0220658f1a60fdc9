// From a problem's subtasks to the groups of a spec, and the files of their tests.
import { posix } from 'node:path';
import type { ProgramGroup } from '../../engine/authoring/program.js';
import { MAX_SCORE } from '../../engine/course/spec.js';
import { UsageError } from '../../engine/errors.js';
import { count } from '../../engine/values/literal.js';
import { cannotHonour } from './package-files.js';
import { comparisonFor, type Problem, type Subtask, type Test } from './problem.js';

/** Gives each name once, in any letter case. */
export function namer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let name = wanted;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${wanted}-${n}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

/** Whole numbers that total 100. Those that rounding down costs most are rounded up. */
function wholePoints(subtasks: Subtask[], notes: string[]): number[] {
  const total = subtasks.reduce((sum, { points }) => sum + points, 0);
  if (total === 0) throw new UsageError('No group of tests is worth any points.');
  const exact = subtasks.map(({ points }) => (points * MAX_SCORE) / total);
  const whole = exact.map((points) => Math.floor(points + 1e-9));
  const left = MAX_SCORE - whole.reduce((sum, points) => sum + points, 0);
  const loss = (i: number) => exact[i] - whole[i];
  for (const i of [...whole.keys()].sort((a, b) => loss(b) - loss(a) || b - a).slice(0, left))
    whole[i]++;
  if (whole.some((points, i) => points === 0 && exact[i] > 0))
    throw cannotHonour('Some tests are scored one by one at under 1 point of 100');
  if (Math.abs(total - MAX_SCORE) > 1e-6)
    notes.push(`The points total ${total}, and were scaled to 100.`);
  if (left > 0) notes.push('The points were rounded to whole numbers.');
  return whole;
}

function gather<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const all = new Map<string, T[]>();
  for (const item of items) all.get(keyOf(item))?.push(item) ?? all.set(keyOf(item), [item]);
  return all;
}

function validation(flags: string[], hasValidator: boolean): Partial<ProgramGroup> {
  if (flags.length === 0) return {};
  if (hasValidator) return { validatorArgs: flags };
  const compare = comparisonFor(flags);
  if (typeof compare === 'string')
    throw cannotHonour(`The default validator is given the flag "${compare}"`);
  return { compare };
}

/** `data` has each file by its path beside the spec. A test that several groups share is there once. */
export function groupsOf({ subtasks, validator, notes }: Problem) {
  const points = wholePoints(subtasks, notes);
  const [groupName, testName] = [namer(), namer()];
  const data = new Map<string, () => Uint8Array>();
  const placed = new Map<string, string>();
  const sizes = new Map<string, number>();
  const place = (folder: string, test: Test) => {
    let path = placed.get(test.identity);
    if (path) return path;
    path = testName(
      `${folder}/${posix
        .basename(test.name)
        .replace(/[^\w.-]|^\./g, '_')
        .slice(0, 100)}`,
    );
    placed.set(test.identity, path);
    sizes.set(folder, (sizes.get(folder) ?? 0) + 1);
    data.set(`${path}.in`, test.input).set(`${path}.ans`, test.answer);
    return path;
  };
  const lastOf = new Map<Subtask, string>();
  const groups = subtasks.flatMap((subtask, i) => {
    const slug =
      subtask.name
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join('-') ?? 'group';
    let needs = subtask.needs.map((needed) => lastOf.get(needed) as string);
    // A group has one way of comparing. Tests with other flags go in a group that it needs.
    const parts = [...gather(subtask.tests, ({ flags }) => flags.join(' ')).values()];
    return parts.map((tests, part): ProgramGroup => {
      const name = groupName(slug.slice(0, 60).replace(/-$/, ''));
      const paths = [...new Set(tests.map((test) => place(`data/${name}`, test)))];
      const listed = [...gather(paths, posix.dirname)].flatMap(([folder, some]) =>
        some.length === sizes.get(folder) ? folder : some,
      );
      const group = {
        name,
        about: count(paths.length, subtask.sample ? 'sample' : 'secret test'),
        points: part === parts.length - 1 ? points[i] : 0,
        needs,
        [subtask.sample ? 'sampleFiles' : 'secretFiles']: listed,
        ...validation(tests[0].flags, !!validator),
      };
      needs = [name];
      lastOf.set(subtask, name);
      return group;
    });
  });
  return { groups, data };
}
