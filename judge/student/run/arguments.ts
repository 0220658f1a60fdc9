// Turns what was typed, or a file, into values of the types that the function takes.
import { readFileSync, statSync } from 'node:fs';
import { messageOf, UsageError } from '../../engine/errors.js';
import { decodeSource } from '../../engine/submission/source.js';
import { conform, isList } from '../../engine/values/compare.js';
import { excerpt } from '../../engine/values/excerpt.js';
import { ANSWER_LIMIT } from '../../engine/values/format.js';
import { fromJson } from '../../engine/values/json.js';
import { count, kindOf } from '../../engine/values/literal.js';
import type { Example } from './example.js';
import { parseValue } from './parse-value.js';

/** One argument, before its type is known. */
export type Input = { word: string } | { file: string; bytes: Uint8Array } | { value: unknown };

function readInput(file: string): Uint8Array {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file ${file}. Check the path.`);
  if (stats.isDirectory()) throw new UsageError(`${file} is a folder. Give the path of a file.`);
  if (stats.size > ANSWER_LIMIT.bytes) {
    throw new UsageError(
      `${file} is over the limit of ${ANSWER_LIMIT.bytes / 2 ** 20} MB. Try a smaller file.`,
    );
  }
  return new Uint8Array(readFileSync(file));
}

function readJson(file: string, bytes: Uint8Array): unknown {
  try {
    return JSON.parse(decodeSource(bytes));
  } catch (error) {
    throw new UsageError(`${file} should hold JSON, and does not: ${messageOf(error)}`);
  }
}

export function gatherInputs(words: string[], from: { file?: string; args?: string }): Input[] {
  const { file, args } = from;
  if (args === undefined) {
    const first = file === undefined ? [] : [{ file, bytes: readInput(file) }];
    return [...first, ...words.map((word) => ({ word }))];
  }
  if (file !== undefined || words.length > 0)
    throw new UsageError('--args gives all the arguments. Leave out --file and any others.');
  const values = readJson(args, readInput(args));
  if (!Array.isArray(values))
    throw new UsageError(`${args} should hold an array with one item for each argument.`);
  return values.map((value) => ({ value }));
}

function fromFile(file: string, bytes: Uint8Array, model: unknown): unknown {
  if (model === undefined || model instanceof Uint8Array) return bytes;
  if (typeof model !== 'string') return readJson(file, bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new UsageError(
      `This function takes a string, and ${file} is not UTF-8. Save it as that.`,
    );
  }
}

function fromWord(word: string, model: unknown): unknown {
  const parsed = parseValue(word);
  const text = typeof parsed?.value === 'string' && word.startsWith('"') ? parsed.value : word;
  if (typeof model === 'string') return text;
  if (model instanceof Uint8Array && !isList(parsed?.value)) return new TextEncoder().encode(text);
  return parsed ? parsed.value : word;
}

function valueFor(input: Input, model: unknown): unknown {
  if ('word' in input) return fromWord(input.word, model);
  if ('file' in input) return fromFile(input.file, input.bytes, model);
  return input.value;
}

export function argumentsFor(fn: string, inputs: Input[], example: Example): unknown[] {
  const kinds = example.args.map(kindOf).join(', then ');
  if (inputs.length < example.required) {
    throw new UsageError(
      `${fn} needs ${count(example.required, 'argument')}, and was given ${inputs.length}. It takes ${kinds}. Type them after its name, or use --file.`,
    );
  }
  return inputs.map((input, i) => {
    const model = example.args[i];
    const value = fromJson(valueFor(input, model), model);
    const fitted = model === undefined || value === undefined ? { value } : conform(value, model);
    if ('value' in fitted) return fitted.value;
    throw new UsageError(
      `Argument ${i + 1} of ${fn} should be ${kindOf(model)}, such as ${excerpt(model)}, and ${excerpt(value)} is not one. Mend it, in quotes if it has spaces.`,
    );
  });
}
