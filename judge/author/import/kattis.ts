// Reads a package of the Kattis problem package format, legacy or 2025-09.
import { posix } from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../../engine/errors.js';
import type { Language } from '../../engine/programs/language.js';
import { Amount, cannotHonour, type PackageFiles, Words } from './package-files.js';
import type { Code, Problem } from './problem.js';
import { subtasksOf } from './scoring.js';
import { readStatement } from './statement.js';
import { isRunnable, readCode, readSubmissions } from './submissions.js';
import { readData } from './test-data.js';

const Positive = v.pipe(Amount, v.gtValue(0, 'must be over 0'));
const Scalar = v.pipe(v.union([v.string(), v.number()]), v.transform(String));
const Objective = v.object({ objective: v.optional(v.string()) });
const Metadata = v.partial(
  v.object({
    problem_format_version: Scalar,
    type: Words,
    name: v.union([Scalar, v.record(v.string(), Scalar)], 'must be a text'),
    validation: Words,
    validator_flags: Words,
    grading: Objective,
    scoring: Objective,
    languages: Words,
    allow_file_writing: v.boolean(),
    constants: v.record(v.string(), v.union([Scalar, v.record(v.string(), Scalar)])),
    limits: v.partial(
      v.object({
        time_limit: Positive,
        time_resolution: Positive,
        time_multiplier: Positive,
        time_multipliers: v.object({ ac_to_time_limit: v.optional(Positive) }),
        memory: Positive,
        output: Positive,
      }),
    ),
  }),
);
type Metadata = v.InferOutput<typeof Metadata>;

const VERSIONS = ['legacy', 'legacy-icpc', '2023-07-draft', '2023-07', '2025-09-draft', '2025-09'];
const KINDS = ['pass-fail', 'scoring', 'default', 'custom'];
const FOLDERS_NOT_HONOURED = {
  graders: 'a custom grader',
  include: 'code to include with every submission',
  static_validator: 'a static validator',
};

function refuseWhatIsNotHonoured(files: PackageFiles, meta: Metadata): void {
  const { problem_format_version: version = 'legacy', type = [], validation = [] } = meta;
  if (!VERSIONS.includes(version)) throw cannotHonour(`The package has the format ${version}`);
  const kind = [...type, ...validation].find((word) => !KINDS.includes(word));
  if (kind === 'score') throw cannotHonour('The validator gives scores of its own (custom score)');
  if (kind) throw cannotHonour(`The problem is of the kind ${kind}`);
  if ((meta.grading ?? meta.scoring)?.objective === 'min')
    throw cannotHonour('The lowest score is the best (objective: min)');
  if (meta.allow_file_writing) throw cannotHonour('Programs may write files (allow_file_writing)');
  for (const [folder, what] of Object.entries(FOLDERS_NOT_HONOURED))
    if (files.walk(folder).length > 0) throw cannotHonour(`${folder}/ holds ${what}`);
}

function readValidator(
  files: PackageFiles,
  needed: boolean,
  languages: Language[],
): Code | undefined {
  const found = [
    ...(files.walk('output_validator').length > 0 ? ['output_validator'] : []),
    ...files.list('output_validators').filter((path) => !/\.(md|txt)$/i.test(path)),
  ];
  if (found.length > 1) throw cannotHonour('The package has several output validators');
  if (found.length === 0) {
    if (!needed) return undefined;
    throw new UsageError(
      'problem.yaml says `validation: custom`, but output_validators/ is empty.',
    );
  }
  const code = readCode(files, found[0]);
  if (['build', 'run'].some((script) => code.files.has(`${code.name}/${script}`)))
    throw cannotHonour(`The validator ${found[0]} has a build or run script`);
  if (!isRunnable(code, languages))
    throw cannotHonour(`The validator ${found[0]} is in no language of the course`);
  return code;
}

/** Older packages keep the limit that their contest used in a file of its own. */
function statedSeconds(files: PackageFiles): number | undefined {
  const text = (file: string) => (files.has(file) ? files.text(file).trim() : undefined);
  const [, inIni] =
    /^timelimit\s*=\s*['"]?([^'"\s]*)/m.exec(text('domjudge-problem.ini') ?? '') ?? [];
  const stated = text('.timelimit') ?? inIni;
  if (stated === undefined) return undefined;
  if (v.is(Positive, stated)) return Number(stated);
  throw new UsageError(
    `${stated === inIni ? 'domjudge-problem.ini' : '.timelimit'} must give the time limit as a number of seconds.`,
  );
}

function languagesFor(codes: string[] | undefined, languages: Language[]): string[] | undefined {
  if (!codes || codes.includes('all')) return undefined;
  const keys = languages.map(({ key }) => key);
  const known = keys.filter((key) => codes.includes(key === 'python' ? 'python3' : key));
  if (known.length > 0) return known;
  throw cannotHonour(`The problem allows only the languages ${codes.join(', ')}`);
}

export function readKattis(files: PackageFiles, languages: Language[]): Problem {
  const meta = files.yaml('problem.yaml', Metadata);
  refuseWhatIsNotHonoured(files, meta);
  for (const [name, given] of Object.entries(meta.constants ?? {})) {
    const variants = typeof given === 'string' ? { value: given } : given;
    for (const [variant, text] of Object.entries(variants))
      files.constants.set(`${name}.${variant}`, text);
    if (variants.value !== undefined) files.constants.set(name, variants.value);
  }
  const { limits = {}, name, problem_format_version: version = 'legacy' } = meta;
  const isLegacy = version.startsWith('legacy');
  const custom = meta.validation?.includes('custom') ?? false;
  const notes: string[] = [];
  const folder = files.has('statement') ? 'statement' : 'problem_statement';
  const { title, statement, pages } = readStatement(files, folder, notes);
  for (const file of files.walk('attachments'))
    pages.set(posix.normalize(file), files.reader(file));
  const seconds = limits.time_limit ?? statedSeconds(files);
  const data = readData(files, meta.validator_flags ?? []);
  return {
    title: (typeof name === 'object' ? (name.en ?? Object.values(name)[0]) : name) ?? title,
    statement,
    pages,
    subtasks: subtasksOf(data, meta.type?.includes('scoring') ?? false, isLegacy),
    time: {
      timeMs: seconds && seconds * 1000,
      factor:
        limits.time_multiplier ?? limits.time_multipliers?.ac_to_time_limit ?? (isLegacy ? 5 : 2),
      stepMs: 1000 * (limits.time_resolution ?? 1),
      sameForAll: true,
    },
    memoryMb: limits.memory ?? 1024,
    outputMb: limits.output ?? 8,
    languages: languagesFor(meta.languages, languages),
    validator:
      custom || !isLegacy || files.has('output_validator')
        ? readValidator(files, custom, languages)
        : undefined,
    submissions: readSubmissions(files, languages, notes),
    notes,
  };
}
