// A package's example submissions, and what each is expected to get.
import { posix } from 'node:path';
import * as v from 'valibot';
import type { Language } from '../../engine/programs/language.js';
import { nearest } from '../../engine/suggest.js';
import type { Expectation } from '../../host/programs/attempts.js';
import { entryAmong } from '../../host/programs/read.js';
import { type PackageFiles, Words } from './package-files.js';
import type { Code, Problem } from './problem.js';

type Verdict = Extract<Expectation['verdict'], string>;

/** The format has no verdict of its own for memory. */
const VERDICTS: Record<string, Verdict[]> = {
  WA: ['wrong-answer'],
  TLE: ['time-limit'],
  RTE: ['runtime-error', 'memory-limit'],
};
const FOLDERS: Record<string, string[]> = {
  accepted: ['AC'],
  partially_accepted: ['WA', 'TLE', 'RTE'],
  rejected: ['WA', 'TLE', 'RTE'],
  wrong_answer: ['WA'],
  time_limit_exceeded: ['TLE'],
  run_time_error: ['RTE'],
  memory_limit_exceeded: ['RTE'],
  brute_force: ['TLE', 'RTE'],
};
const Rules = v.record(
  v.string(),
  v.optional(v.partial(v.object({ required: Words, permitted: Words }))),
);

export function readCode(files: PackageFiles, path: string): Code {
  const from = posix.dirname(path);
  const texts = files
    .walk(path)
    .map((file) => [posix.relative(from, file), files.text(file)] as const);
  return { name: posix.basename(path), files: new Map(texts) };
}

/** Whether it is in one of these languages. Python 2 has the ending of Python 3, and is not. */
export function isRunnable({ name, files }: Code, languages: Language[]): boolean {
  const texts = new Map(
    [...files].map(([file, text]) => [file.replace(`${name}/`, ''), () => text]),
  );
  const entry = entryAmong(texts, languages);
  return entry !== undefined && !/^#!.*(python|pypy)2/.test(texts.get(entry)?.() ?? '');
}

/** A pattern of submissions.yaml also covers what is below the folder that it names. */
function matches(glob: string, path: string): boolean {
  const pattern = glob
    .replace(/[.+?^$()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '[^/]*')
    .replace(/\{([^{}]*)\}|[{}]/g, (all, list) =>
      list ? `(${list.replaceAll(',', '|')})` : `\\${all}`,
    );
  return new RegExp(`^${pattern}(/|$)`).test(path);
}

function expectationOf(path: string, rules: v.InferOutput<typeof Rules>): Expectation | undefined {
  const [folder] = path.split('/');
  const plain = folder.toLowerCase().replaceAll('-', '_');
  const names = Object.keys(FOLDERS);
  // Real packages misspell these, but "slow_accepted" is no slip for "accepted".
  const guess = names.includes(plain) ? plain : nearest(plain, names);
  const kind = guess && Math.abs(guess.length - plain.length) <= 2 ? guess : undefined;
  let wanted = kind ? FOLDERS[kind] : undefined;
  for (const [glob, rule] of Object.entries(rules)) {
    if (!rule || !matches(glob, path)) continue;
    if (rule.permitted?.join() === 'AC') wanted = ['AC'];
    else if (rule.required && !rule.required.includes('AC')) wanted = rule.required;
  }
  if (wanted?.join() === 'AC') return { verdict: 'accepted' };
  const verdicts = wanted?.flatMap((code) => (Object.hasOwn(VERDICTS, code) ? VERDICTS[code] : []));
  if (!verdicts?.length) return undefined;
  const verdict = verdicts.length === 1 ? verdicts[0] : verdicts;
  return kind === 'partially_accepted' ? { verdict, score: [1, 99] } : { verdict };
}

export function readSubmissions(
  files: PackageFiles,
  languages: Language[],
  notes: string[],
): Problem['submissions'] {
  const rules = files.yaml('submissions/submissions.yaml', Rules);
  const [foreign, unclear]: string[][] = [[], []];
  const paths = files.list('submissions').flatMap((folder) => files.list(folder));
  const submissions = paths.flatMap((path) => {
    const name = path.slice('submissions/'.length);
    const [code, expects] = [readCode(files, path), expectationOf(name, rules)];
    if (expects && isRunnable(code, languages)) return { ...code, name, expects };
    (expects ? foreign : unclear).push(name);
    return [];
  });
  if (foreign.length > 0)
    notes.push(
      `These submissions are in no language of the course, and were left out: ${foreign.join(', ')}.`,
    );
  if (unclear.length > 0)
    notes.push(
      `These submissions have no expected verdict, and were left out: ${unclear.join(', ')}.`,
    );
  return submissions;
}
