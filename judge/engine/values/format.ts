// The binary form of plain data, used on the sandbox's channel, in the cache and in handouts.
// JSON would lose typed arrays and NaN, and V8's own format is not safe to read from a stranger.

export const FORMAT_VERSION = 1;

export const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  number: 4,
  bigint: 5,
  latin1: 6,
  utf16: 7,
  list: 8,
  /** A plain array of numbers, packed like a typed one. */
  numbers: 9,
  typed: 10,
  object: 11,
  opaque: 12,
  map: 13,
  set: 14,
} as const;

export const TYPED_ARRAYS = [
  Uint8Array,
  Int32Array,
  Float64Array,
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Uint32Array,
  Float32Array,
] as const;

export type TypedArray = InstanceType<(typeof TYPED_ARRAYS)[number]>;

export interface SizeLimit {
  bytes: number;
  /** Values other than the numbers in a list of numbers. Each costs the reader far more than a byte. */
  values: number;
}

export const ANSWER_LIMIT: SizeLimit = { bytes: 64 * 2 ** 20, values: 4_000_000 };
/** For what the judge itself wrote. */
export const TRUSTED_LIMIT: SizeLimit = { bytes: 2 ** 30, values: 100_000_000 };
export const MAX_DEPTH = 500;

/** Stands for something that is not plain data, such as a function or a Date. */
export class Opaque {
  constructor(readonly kind: string) {}
}
