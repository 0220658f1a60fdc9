// A value with each long text and list in the layout that compresses best.
import { brotliCompressSync, constants } from 'node:zlib';
import { encode } from '../../engine/values/encode.js';
import { TRUSTED_LIMIT, TYPED_ARRAYS } from '../../engine/values/format.js';
import { type Column, layoutsOf, numbersOf } from './columns.js';

export type Compact =
  | { form: 'plain'; value: unknown }
  | { form: 'list'; parts: Compact[] }
  /** A `table` is a list of records with the same keys, and has a part for each key. */
  | { form: 'record' | 'table'; keys: string[]; parts: Compact[] }
  /** `type` is `String`, `Array`, or the name of a typed array. */
  | { form: 'column'; type: string; column: Column };

const LONG = 1000;
/** Long lists lie near the top, and each level here takes two of the depth that `encode` allows. */
const DEEPEST = 6;

type Row = Record<string, unknown>;

const isRow = (value: unknown): value is Row =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

export function compact(value: unknown, depth = 0): Compact {
  const plain: Compact = { form: 'plain', value };
  const numbers = asNumbers(value);
  if (numbers) return bestLayout(value as object, numbers) ?? plain;
  if (depth === DEEPEST) return plain;
  const each = (items: unknown[]) => items.map((item) => compact(item, depth + 1));
  let split: Compact;
  if (isRow(value)) {
    split = { form: 'record', keys: Object.keys(value), parts: each(Object.values(value)) };
  } else if (Array.isArray(value)) {
    const keys = sharedKeys(value);
    split = keys
      ? { form: 'table', keys, parts: each(keys.map((key) => value.map((row) => row[key]))) }
      : { form: 'list', parts: each(value) };
  } else return plain;
  return split.parts.every(({ form }) => form === 'plain') ? plain : split;
}

export function expand(whole: Compact): unknown {
  if (whole.form === 'plain') return whole.value;
  if (whole.form === 'column') return fromNumbers(whole.type, numbersOf(whole.column));
  const parts = whole.parts.map(expand);
  if (whole.form === 'list') return parts;
  const row = (field: (k: number) => unknown) =>
    Object.fromEntries(whole.keys.map((key, k) => [key, field(k)]));
  if (whole.form === 'record') return row((k) => parts[k]);
  const columns = parts as unknown[][];
  return columns[0].map((_, i) => row((k) => columns[k][i]));
}

function sharedKeys(list: unknown[]): string[] | undefined {
  if (list.length < LONG || !list.every(isRow)) return undefined;
  const keys = Object.keys(list[0]);
  const wanted = JSON.stringify(keys);
  return list.every((row) => JSON.stringify(Object.keys(row)) === wanted) ? keys : undefined;
}

/** A long text as its code units, or a long list if 32 bits hold each of its items exactly. */
function asNumbers(value: unknown): Int32Array | undefined {
  if (typeof value !== 'string' && !Array.isArray(value) && !ArrayBuffer.isView(value)) return;
  const items = value as ArrayLike<unknown>;
  if (items.length < LONG) return;
  const numbers = new Int32Array(items.length);
  for (let i = 0; i < numbers.length; i++) {
    const item = typeof value === 'string' ? value.charCodeAt(i) : items[i];
    if (typeof item !== 'number' || !Object.is(item | 0, item)) return;
    numbers[i] = item;
  }
  return numbers;
}

function fromNumbers(type: string, numbers: Int32Array): unknown {
  const Typed = TYPED_ARRAYS.find(({ name }) => name === type);
  if (Typed) return new Typed(numbers);
  if (type === 'Array') return Array.from(numbers);
  return Buffer.from(new Uint16Array(numbers).buffer).toString('utf16le');
}

function roughSize(value: unknown): number {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 2 };
  return brotliCompressSync(encode(value, TRUSTED_LIMIT), { params }).length;
}

function bestLayout(value: object, numbers: Int32Array): Compact | undefined {
  let best: Compact | undefined;
  // Left as it is, a text may share pieces with the next one. So a layout must win clearly.
  let least = 0.95 * roughSize(value);
  for (const column of layoutsOf(numbers)) {
    const size = roughSize(column);
    if (size >= least) continue;
    [best, least] = [{ form: 'column', type: value.constructor.name, column }, size];
  }
  return best;
}
