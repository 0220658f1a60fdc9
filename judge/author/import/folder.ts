// Reads a plain folder of .in files, each with a .out or .ans file.
import { posix } from 'node:path';
import { UsageError } from '../../engine/errors.js';
import { DEFAULT_MEMORY_MB } from '../../engine/sandbox/session.js';
import type { PackageFiles } from './package-files.js';
import type { Problem, Subtask, Test } from './problem.js';
import { readStatement } from './statement.js';
import { pairOf } from './test-data.js';

const SAMPLE = /sample|example/i;

function readPairs(files: PackageFiles): Test[] {
  const all = files.walk('.');
  const stemOf = (file: string) => file.replace(/\.\w+$/, '');
  const answers = new Map(
    all.toReversed().flatMap((file) => (/\.(ans|out)$/i.test(file) ? [[stemOf(file), file]] : [])),
  );
  const inputs = all.filter((file) => /\.in$/i.test(file));
  const stems = new Set(inputs.map(stemOf));
  const [, lone] = [...answers].find(([stem]) => !stems.has(stem) && stem !== 'a') ?? [];
  if (inputs.length === 0) {
    throw new UsageError(
      'The folder has no problem.yaml and no .in files. Give a Kattis package, or a folder of .in files with .out or .ans files.',
    );
  }
  if (lone) throw new UsageError(`${lone} has no input: ${stemOf(lone)}.in is missing.`);
  return inputs
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((input) => {
      const answer = answers.get(stemOf(input));
      if (!answer)
        throw new UsageError(`${input} has no answer: there is no ${stemOf(input)}.out or .ans.`);
      return { ...pairOf(files, input, answer), flags: [] };
    });
}

/** Each folder of tests is a group, and all are worth the same. */
export function readFolder(files: PackageFiles): Problem {
  const notes: string[] = [];
  const tests = readPairs(files);
  const named = tests.filter(({ name }) => SAMPLE.test(name));
  const samples = named.length > 0 ? named : tests.slice(0, 1);
  if (named.length === 0)
    notes.push(
      `No test has "sample" in its name, so ${tests[0].name}.in was made the sample, which students see.`,
    );
  const folders = new Map<string, Test[]>();
  for (const test of tests.filter((each) => !samples.includes(each))) {
    const folder = posix.dirname(test.name);
    folders.set(folder, [...(folders.get(folder) ?? []), test]);
  }
  const sample: Subtask = {
    name: 'sample',
    tests: samples,
    points: folders.size > 0 ? 0 : 100,
    needs: [],
    sample: true,
  };
  const secret = [...folders].map(([folder, tests]) => ({
    name: folders.size === 1 || folder === '.' ? 'secret' : folder,
    tests,
    points: 100 / folders.size,
    needs: folders.size === 1 ? [sample] : [],
  }));
  return {
    ...readStatement(files, '.', notes),
    subtasks: [sample, ...secret],
    time: { factor: 1, stepMs: 1000, sameForAll: false },
    memoryMb: DEFAULT_MEMORY_MB,
    outputMb: 8,
    submissions: [],
    notes,
  };
}
