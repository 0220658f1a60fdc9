import { readFileSync, statSync } from 'node:fs';
import { UsageError } from '../../engine/errors.js';
import { isList, sizeOf } from '../../engine/values/compare.js';
import { excerpt } from '../../engine/values/excerpt.js';
import { toJson } from '../../engine/values/json.js';
import { count, literal } from '../../engine/values/literal.js';
import { writeWhole } from '../../host/files/write.js';
import { displayPath } from '../../host/spelling.js';
import { backUp } from '../progress/backup.js';

const LARGEST_SHOWN = 10_000;
/** Half of a surrogate pair, which UTF-8 cannot hold. */
const LONE_SURROGATE = /\p{Cs}/u;

/** As source code, cut short only where it would flood a terminal. */
export function answerText(value: unknown): string {
  if (!process.stdout.isTTY || sizeOf(value) <= LARGEST_SHOWN) return literal(value);
  const length = typeof value === 'string' || isList(value) ? ` of ${count(value.length)}` : '';
  return `${excerpt(value)}\nThat is only the start${length}. Add --out <file> for all of it.`;
}

function bytesOf(value: unknown): { bytes: Uint8Array; form: string } {
  if (value instanceof Uint8Array) return { bytes: value, form: '' };
  if (typeof value === 'string' && !LONE_SURROGATE.test(value))
    return { bytes: Buffer.from(value), form: ' of text' };
  return { bytes: Buffer.from(`${toJson(value)}\n`), form: ' of JSON' };
}

/** Writes bytes and text as they are, and anything else as JSON. Gives what to tell the learner. */
export function writeAnswer(value: unknown, out: string, work: string): string {
  if (value === undefined)
    throw new UsageError(`The function returned nothing, so ${out} was not written.`);
  const { bytes, form } = bytesOf(value);
  const stats = statSync(out, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new UsageError(`${out} is a folder. Give --out a file's name.`);
  const replaces = stats?.isFile() && stats.size > 0 && !readFileSync(out).equals(bytes);
  const kept = replaces ? `\nWhat it held before is kept in ${displayPath(backUp(work, out))}` : '';
  writeWhole(out, bytes);
  return `Wrote ${count(bytes.length, 'byte')}${form} to ${out}${kept}`;
}
