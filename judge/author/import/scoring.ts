// A group here is all or nothing, so a package's ways of scoring are put in those terms, or refused.
import { UsageError } from '../../engine/errors.js';
import { cannotHonour } from './package-files.js';
import type { Subtask, Test } from './problem.js';
import { type DataFolder, foldersIn, testsIn } from './test-data.js';

type Node = DataFolder | Test;

const pathOf = (node: Node) => ('children' in node ? node.path : node.name);
const whole = (node: Node, points: number): Subtask => ({
  name: pathOf(node).replace(/^data\/(secret\/)?/, ''),
  tests: testsIn(node),
  points,
  needs: [],
});
const total = (subtasks: Subtask[]) => subtasks.reduce((sum, { points }) => sum + points, 0);

function legacy(folder: DataFolder): Subtask[] {
  const { path, children, settings } = folder;
  const { grader_flags: flags = [], on_reject = 'break', accept_score = 1 } = settings;
  if (settings.reject_score)
    throw cannotHonour(`${path} gives points for a rejection (reject_score)`);
  const mode = flags.findLast((flag) => /^(sum|avg|min|max)$/.test(flag)) ?? 'sum';
  const lenient = flags.some((flag) => /^(always_accept|accept_if_any_accepted)$/.test(flag));
  const parts = children.map((child) =>
    'children' in child ? legacy(child) : [whole(child, accept_score)],
  );
  if (parts.length === 1 && foldersIn(folder).length === 1) return parts[0];
  if (mode === 'min' || parts.length === 1) {
    if (parts.some((part) => part.length > 1))
      throw cannotHonour(`${path} takes the least of partial scores (min)`);
    return [
      whole(
        folder,
        parts.reduce((least, part) => Math.min(least, total(part)), Infinity),
      ),
    ];
  }
  if (mode === 'max') throw cannotHonour(`${path} takes the best of its scores (max)`);
  const all = parts.flat();
  if (mode === 'avg') for (const subtask of all) subtask.points /= parts.length;
  if (on_reject === 'continue') return all;
  if (!lenient && foldersIn(folder).length === 0) return [whole(folder, total(all))];
  if (mode === 'avg' || parts.slice(0, -1).some((part) => part.length > 1))
    throw cannotHonour(`${path} stops at a rejection, amid partial scores (on_reject: break)`);
  for (const [i, part] of parts.entries())
    for (const subtask of i > 0 ? part : []) subtask.needs.push(...parts[i - 1]);
  return all;
}

function rulesOf({ own = {} }: DataFolder) {
  return {
    points: own.max_score ?? own.scoring?.score,
    aggregation: own.score_aggregation ?? own.scoring?.aggregation,
    required: own.require_pass ?? own.scoring?.require_pass ?? [],
  };
}

function modern(secret: DataFolder, sample: Subtask[]): Subtask[] {
  const { points: most = 100, aggregation = 'sum', required: first } = rulesOf(secret);
  if (most === 'unbounded') throw cannotHonour('data/secret has an unbounded score');
  const split = (folder: DataFolder, points: number, how: string) => {
    const tests = testsIn(folder);
    if (how !== 'sum' || points === 0) return [whole(folder, points)];
    return tests.map((test) => whole(test, points / tests.length));
  };
  const grouped = foldersIn(secret).some(({ own }) => own);
  if (grouped && foldersIn(secret).length < secret.children.length)
    throw new UsageError(
      'data/secret has both groups and tests of its own. Move those into a group.',
    );
  if (grouped && aggregation === 'min')
    throw cannotHonour("data/secret takes the least of its groups' scores (min)");

  const known = new Map([['sample', sample]]);
  const parts = grouped && aggregation === 'sum' ? foldersIn(secret) : [secret];
  return parts.flatMap((folder) => {
    const rules = folder === secret ? { points: most, aggregation, required: [] } : rulesOf(folder);
    if (typeof rules.points !== 'number')
      throw cannotHonour(`${folder.path} has no max_score, and so an unbounded score`);
    const needs = [...first, ...rules.required].flatMap((name) => {
      const needed = known.get(name) ?? known.get(`secret/${name}`);
      if (needed) return needed;
      throw new UsageError(`${folder.path} must pass ${name} first, which is no earlier group.`);
    });
    const subtasks = split(folder, rules.points, rules.aggregation ?? 'pass-fail');
    for (const subtask of subtasks) subtask.needs.push(...needs);
    known.set(folder.path.slice('data/'.length), subtasks);
    return subtasks;
  });
}

const hasLegacyKeys = (folder: DataFolder): boolean =>
  folder.own?.accept_score !== undefined || foldersIn(folder).some(hasLegacyKeys);

/** The samples come first, and earn nothing. */
export function subtasksOf(data: DataFolder, scoring: boolean, isLegacy: boolean): Subtask[] {
  const [samples, secret] = ['data/sample', 'data/secret'].map((path) =>
    foldersIn(data).find((folder) => folder.path === path),
  );
  if (!secret) throw new UsageError('data/secret holds no tests: pairs of .in and .ans files.');
  const sample = samples ? [{ ...whole(samples, 0), sample: true }] : [];
  if (!scoring) return [...sample, { ...whole(secret, 100), needs: sample }];
  if (!isLegacy && !hasLegacyKeys(data)) return [...sample, ...modern(secret, sample)];

  const { grader_flags: flags = [], on_reject = 'break' } = data.settings;
  const subtasks = legacy(secret);
  if (on_reject === 'break' && !flags.includes('ignore_sample'))
    for (const { needs } of subtasks) needs.push(...sample);
  return [...sample, ...subtasks];
}
