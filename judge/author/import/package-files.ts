// The files of a package, which came from a stranger: nothing outside its folder is ever read.
import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import * as v from 'valibot';
import { parse } from 'yaml';
import { validate } from '../../engine/course/validate.js';
import { messageOf, UsageError } from '../../engine/errors.js';
import { decodeSource } from '../../engine/submission/source.js';

const MOST_ENTRIES = 100_000;
const LARGEST_FILE_MB = 256;

export const cannotHonour = (what: string) =>
  new UsageError(`${what}, which bwt-kit cannot judge. Nothing was imported.`);

const KINDS: Record<string, string> = {
  Object: 'lines of the form `key: value`',
  string: 'a text',
  boolean: 'true or false',
};
const wrongKind = ({ expected, received }: v.BaseIssue<unknown>) =>
  `must be ${KINDS[`${expected}`] ?? 'a plain value'}, and is ${received.slice(0, 80)}`;

export class PackageFiles {
  private readonly root: string;
  private entries = 0;
  /** `{{name}}` stands for these, in all but the test data. */
  constants = new Map<string, string>();

  constructor(folder: string) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      throw new UsageError(
        `${folder} is not a folder. Give the folder of the problem, unpacked if it is a zip.`,
      );
    }
    this.root = realpathSync(folder);
  }

  has(path: string): boolean {
    try {
      return Boolean(lstatSync(join(this.root, path)));
    } catch {
      return false;
    }
  }

  /** Where a path truly leads. */
  real(path: string): string {
    let real: string;
    try {
      real = realpathSync(join(this.root, path));
    } catch {
      throw new UsageError(`${path} is a link that leads nowhere. Put the file itself there.`);
    }
    const way = relative(this.root, real);
    if (way.split(sep)[0] === '..' || isAbsolute(way)) {
      throw new UsageError(
        `${path} is a link that leads out of the package. Put the file itself there.`,
      );
    }
    return real;
  }

  isFolder(path: string): boolean {
    return this.has(path) && statSync(this.real(path)).isDirectory();
  }

  isSmall(file: string): boolean {
    return statSync(this.real(file)).size < 256;
  }

  /** The paths of a folder's entries, in order of name. Hidden ones are left out. */
  list(folder: string): string[] {
    if (!this.isFolder(folder)) return [];
    const real = this.real(folder);
    for (let above = folder; above !== '.'; ) {
      above = posix.dirname(above);
      if (this.real(above) === real)
        throw new UsageError(`${folder} is a link to a folder that holds it. Remove the link.`);
    }
    const names = readdirSync(real).filter((name) => !/^(\.|__MACOSX$|__pycache__$)/.test(name));
    this.entries += names.length;
    if (this.entries > MOST_ENTRIES) throw new UsageError('The package has too many files.');
    return names.sort().map((name) => posix.join(folder, name));
  }

  /** A file itself, or every file below a folder. */
  walk(path: string): string[] {
    if (!this.has(path)) return [];
    return this.isFolder(path) ? this.list(path).flatMap((each) => this.walk(each)) : [path];
  }

  /** Checks the file at once, and reads it when asked. */
  reader(file: string): () => Buffer {
    const real = this.real(file);
    const stats = statSync(real);
    if (!stats.isFile()) throw new UsageError(`${file} is not an ordinary file.`);
    if (stats.size > LARGEST_FILE_MB * 2 ** 20)
      throw new UsageError(`${file} is over the limit of ${LARGEST_FILE_MB} MB for one file.`);
    return () => readFileSync(real);
  }

  text(file: string): string {
    return decodeSource(this.reader(file)())
      .replace(/\r\n?/g, '\n')
      .replace(/\{\{([\w.]+)\}\}/g, (all, name) => this.constants.get(name) ?? all);
  }

  /** A file that is absent or empty counts as an empty map, and a key without a value as absent. */
  yaml<Schema extends v.GenericSchema>(file: string, schema: Schema): v.InferOutput<Schema> {
    const text = this.has(file) ? this.text(file) : '';
    let value: unknown;
    try {
      value = parse(text, (_, part) => part ?? undefined, { logLevel: 'error' }) ?? {};
    } catch (error) {
      throw new UsageError(`${file} is not valid YAML: ${messageOf(error).split('\n')[0]}`);
    }
    if (typeof value !== 'object' || Array.isArray(value))
      throw new UsageError(`${file} must hold lines of the form \`key: value\`.`);
    return validate(v.config(schema, { message: wrongKind }), value, file);
  }
}

const Word = v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String));

/** A list, or one text of words with spaces between. */
export const Words = v.pipe(
  v.union([Word, v.array(Word)], 'must be some words, or a list of them'),
  v.transform((words) => (Array.isArray(words) ? words : words.split(/\s+/).filter(Boolean))),
);

/** Real packages put numbers in quotes too. */
export const Amount = v.pipe(
  v.union([v.number(), v.pipe(v.string(), v.nonEmpty(), v.transform(Number))], 'must be a number'),
  v.number('must be a number'),
  v.minValue(0, 'must not be negative'),
  v.maxValue(1e9, 'is too large'),
);
