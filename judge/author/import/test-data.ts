// The tree below a Kattis package's data/, with the settings that each folder has or inherits.
import { posix } from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../../engine/errors.js';
import { asTyped } from '../../host/programs/plain-text.js';
import { Amount, cannotHonour, type PackageFiles, Words } from './package-files.js';
import type { Test } from './problem.js';

const MaxScore = v.union([v.literal('unbounded'), Amount], 'must be a number');
const Aggregation = v.picklist(['pass-fail', 'sum', 'min'], 'must be pass-fail, sum or min');
const Settings = v.partial(
  v.object({
    args: Words,
    output_validator_args: Words,
    output_validator_flags: v.union([Words, v.object({ flags: v.optional(Words, []) })]),
    // Legacy
    on_reject: v.picklist(['break', 'continue'], 'must be break or continue'),
    grading: v.picklist(['default', 'custom'], 'must be default or custom'),
    grader_flags: Words,
    accept_score: Amount,
    reject_score: Amount,
    // 2025-09, and its draft
    max_score: MaxScore,
    score_aggregation: Aggregation,
    require_pass: Words,
    scoring: v.partial(
      v.object({ score: MaxScore, aggregation: Aggregation, require_pass: Words }),
    ),
  }),
);
export type Settings = v.InferOutput<typeof Settings>;

export interface DataFolder {
  path: string;
  /** Undefined if it has no file of settings. */
  own?: Settings;
  settings: Settings;
  children: (DataFolder | Test)[];
}

export const testsIn = (node: DataFolder | Test): Test[] =>
  'children' in node ? node.children.flatMap(testsIn) : [node];

export const foldersIn = (node: DataFolder): DataFolder[] =>
  node.children.filter((child) => 'children' in child);

/** Where there are no links, git writes a link as a small file that holds its target. */
function followed(files: PackageFiles, file: string): string {
  const text = files.isSmall(file) ? files.reader(file)().toString() : '';
  if (!/^[\w./-]+\.(in|ans|out)$/.test(text)) return file;
  const target = posix.join(posix.dirname(file), text);
  return files.has(target) && posix.extname(target) === posix.extname(file) ? target : file;
}

export function pairOf(files: PackageFiles, input: string, answer: string): Omit<Test, 'flags'> {
  const paths = [input, answer].map((file) => followed(files, file));
  const [readInput, readAnswer] = paths.map((file) => files.reader(file));
  return {
    name: input.slice(0, -'.in'.length),
    identity: paths.map((file) => files.real(file)).join('\0'),
    input: () => asTyped(readInput()),
    answer: () => asTyped(readAnswer()),
  };
}

function testOf(files: PackageFiles, input: string, inherited: Settings, flags: string[]): Test {
  const name = input.slice(0, -'.in'.length);
  if (!files.has(`${name}.ans`))
    throw new UsageError(`${input} has no answer: ${name}.ans is missing.`);
  if (files.has(`${name}.files`))
    throw cannotHonour(`${name}.files gives the program files to read`);
  const settings = { ...inherited, ...files.yaml(`${name}.yaml`, Settings) };
  if (settings.args?.length) throw cannotHonour(`${name} gives the program arguments (\`args\`)`);
  const own = settings.output_validator_args ?? settings.output_validator_flags ?? [];
  return {
    ...pairOf(files, input, `${name}.ans`),
    flags: [...flags, ...(Array.isArray(own) ? own : own.flags)],
  };
}

/** `flags` are the whole problem's, for its validator. Folders without tests are left out. */
export function readData(
  files: PackageFiles,
  flags: string[],
  path = 'data',
  inherited: Settings = {},
): DataFolder {
  const file = [`${path}/test_group.yaml`, `${path}/testdata.yaml`].find((name) => files.has(name));
  const own = file ? files.yaml(file, Settings) : undefined;
  const settings = { ...inherited, ...own };
  if (settings.grading === 'custom') throw cannotHonour(`${file} asks for a custom grader`);
  const entries = path === 'data' ? ['data/sample', 'data/secret'] : files.list(path);
  const children = entries.flatMap((entry): DataFolder['children'] => {
    if (files.isFolder(entry)) return [readData(files, flags, entry, settings)];
    if (entry.endsWith('.ans') && !files.has(entry.replace(/ans$/, 'in')))
      throw new UsageError(`${entry} has no input: its .in file is missing.`);
    return entry.endsWith('.in') ? [testOf(files, entry, settings, flags)] : [];
  });
  return { path, own, settings, children: children.filter((child) => testsIn(child).length > 0) };
}
