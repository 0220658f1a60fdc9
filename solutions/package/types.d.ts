// The public types of `bwt-kit/solutions`. They are declared here, so that a user's compiler
// settings are never applied to our source. Each exercise's statement defines its functions.

type Bytes = Uint8Array;
type Ints = ArrayLike<number>;

export type Lz77Token = { distance: number; length: number; byte: number };
export type Lz78Token = { phrase: number; byte: number };

export const rotationTable: { rotationTable(text: string, alphabet?: string): string[] };
export const forward: { bwt(text: string): { last: string; index: number } };
export const sentinel: { bwtWithSentinel(text: string): string };

export const inverseTable: { rebuildTable(last: string): string[] };
export const inverseStableSort: { inverseBwt(last: string, index: number): string };
export const transformationVector: {
  transformationVector(last: Bytes): Ints;
  decode(last: Bytes, primary: number): Bytes;
};
export const lfMapping: { lfMapping(last: string): Ints; inverseLf(last: string): string };

export const invertibleValues: { countInvertible(last: number[], k: number): number };

export const suffixArray: {
  suffixArray(text: string): Ints;
  bwtFromSuffixArray(text: string, suffixes: Ints): string;
};
export const dc3: {
  samplePositions(n: number): Ints;
  nameTriples(symbols: Ints, positions: Ints): Ints;
  sortRest(symbols: Ints, sample: Ints): Ints;
  mergeSuffixes(symbols: Ints, sample: Ints, rest: Ints): Ints;
  suffixArray(text: string): Ints;
};
export const backwardSearch: {
  countMatches(last: string, patterns: string[]): Ints;
  locate(last: string, patterns: string[], mismatches?: number): number[][];
};

export const moveToFront: {
  mtfEncode(data: Bytes, alphabet?: Bytes): Bytes;
  mtfDecode(codes: Bytes, alphabet?: Bytes): Bytes;
};
export const runLength: {
  encodePairs(data: Bytes): Bytes;
  decodePairs(pairs: Bytes): Bytes;
  encodeRuns(data: Bytes): Bytes;
  decodeRuns(encoded: Bytes): Bytes;
};
export const huffman: {
  codeLengths(counts: Ints): Ints;
  compress(data: Bytes): Bytes;
  decompress(stream: Bytes): Bytes;
};
export const arithmetic: { compress(data: Bytes): Bytes; decompress(stream: Bytes): Bytes };
export const lempelZiv: {
  lz77Encode(data: Bytes, window?: number, maxLength?: number): Lz77Token[];
  lz77Decode(tokens: Lz77Token[]): Bytes;
  lz78Encode(data: Bytes): Lz78Token[];
  lz78Decode(tokens: Lz78Token[]): Bytes;
};
export const pipeline: {
  compress(data: Bytes, blockSize?: number): Bytes;
  decompress(stream: Bytes): Bytes;
};
export const bzip2: {
  /** `level` is 1 to 9: the block size, in units of 100 kB. */
  compress(data: Bytes, level?: number): Bytes;
  decompress(data: Bytes): Bytes;
};
