// Generated from solutions/index.ts. Do not edit it, but run:
//   npm test -- solutions/package --update
// biome-ignore-all format: it is as the compiler wrote it

export declare namespace arithmetic {
    export function compress(data: Uint8Array): Uint8Array;
    export function decompress(stream: Uint8Array): Uint8Array;
}

export declare namespace backwardSearch {
    /** How often each pattern occurs in the text whose transform is `last`. */
    export function countMatches(last: string, patterns: string[]): number[];
    /** For each pattern, the positions where it occurs with at most `mismatches` symbols changed. */
    export function locate(last: string, patterns: string[], mismatches?: number): number[][];
}

export declare namespace bzip2 {
    /** `data` as a .bz2 file, in blocks of up to `level` times 100,000 bytes. */
    export function compress(data: Uint8Array, level?: number): Uint8Array;
    /** What a .bz2 file holds. The file is one stream, or several one after another. */
    export function decompress(data: Uint8Array): Uint8Array;
}

export declare namespace dc3 {
    type Ints = ArrayLike<number>;
    /** Positions 1, 4, 7, … and then 2, 5, 8, …, with `n` itself when it ends the first half. */
    export function samplePositions(n: number): Ints;
    /** For each position, the rank from 1 of its triple among the different triples at `positions`. */
    export function nameTriples(symbols: Ints, positions: Ints): Ints;
    /** Positions 0, 3, 6, … in the order of their suffixes, given the others in that order. */
    export function sortRest(symbols: Ints, sample: Ints): Ints;
    /** The whole suffix array, from its two sorted parts. */
    export function mergeSuffixes(symbols: Ints, sample: Ints, rest: Ints): Ints;
    /** The start positions of the suffixes of `text`, smallest suffix first, in linear time. */
    export function suffixArray(text: string): Ints;
}

export declare namespace fmIndex {
    /** An index of a text of A, C, G and T, which keeps little beside the text's last column. */
    export class FmIndex {
        private readonly last;
        /** For each letter, its rank at rows 0, 64, 128, … */
        private readonly checkpoints;
        /** For each letter, the first row that starts with it. */
        private readonly first;
        /** From row to position, for the positions 0, 64, 128, … */
        private readonly sample;
        constructor(last: string);
        /** How often `pattern` occurs in the text. */
        count(pattern: string): number;
        /** The positions in the text at which `pattern` starts, ascending. */
        locate(pattern: string): number[];
        /** `first(letter) + rank(letter, row)`. For the row's own last letter, that is the LF-mapping. */
        private step;
        /** The rows that start with `pattern`: from `top` up to, but not including, `bottom`. */
        private search;
        private positionOf;
    }
}

export declare namespace forward {
    /** The last column of the sorted rotations of `text`, and a row that holds `text`. */
    export function bwt(text: string): {
        last: string;
        index: number;
    };
}

export declare namespace huffman {
    /** The length of each symbol's word in an optimal prefix code, or 0 where its count is 0. */
    export function codeLengths(counts: ArrayLike<number>): number[];
    /** Writes the number of bytes, the 256 code lengths, and then each byte's word. */
    export function compress(data: Uint8Array): Uint8Array;
    export function decompress(stream: Uint8Array): Uint8Array;
}

export declare namespace inverseStableSort {
    /** The text in row `index` of the sorted rotation table whose last column is `last`. */
    export function inverseBwt(last: string, index: number): string;
}

export declare namespace inverseTable {
    /** The sorted rotation table whose last column is `last`. */
    export function rebuildTable(last: string): string[];
}

export declare namespace invertibleValues {
    /** How many values from 1 to `k`, put in place of the 0, make `last` the transform of a message. */
    export function countInvertible(last: number[], k: number): number;
}

export declare namespace lempelZiv {
    /** Copy `length` bytes from `distance` bytes back, then write `byte`. */
    export type Lz77Token = {
        distance: number;
        length: number;
        byte: number;
    };
    /** Write phrase number `phrase`, then `byte`. Together they are the next phrase. */
    export type Lz78Token = {
        phrase: number;
        byte: number;
    };
    /** The greedy parse. Of equally long matches it takes the nearest. */
    export function lz77Encode(data: Uint8Array, window?: number, maxLength?: number): Lz77Token[];
    export function lz77Decode(tokens: Lz77Token[], maxBytes?: number): Uint8Array;
    export function lz78Encode(data: Uint8Array): Lz78Token[];
    export function lz78Decode(tokens: Lz78Token[], maxBytes?: number): Uint8Array;
}

export declare namespace lfMapping {
    /** For each row, the row that it becomes when its last symbol is moved to the front. */
    export function lfMapping(last: string): Int32Array;
    /** The text, without its `$`, whose transform is `last`. */
    export function inverseLf(last: string): string;
}

export declare namespace moveToFront {
    /** Replaces each byte by its position in a table that keeps the latest bytes in front. */
    export function mtfEncode(data: Uint8Array, alphabet?: Uint8Array): Uint8Array;
    /** Undoes `mtfEncode`, by making the same moves in the same table. */
    export function mtfDecode(codes: Uint8Array, alphabet?: Uint8Array): Uint8Array;
}

export declare namespace pipeline {
    /** Writes each block as its index, the size of its payload, and the payload. */
    export function compress(data: Uint8Array, blockSize?: number): Uint8Array;
    export function decompress(stream: Uint8Array): Uint8Array;
}

export declare namespace rotationTable {
    /** Every rotation of `text`, sorted by code unit or in the order that `alphabet` gives. */
    export function rotationTable(text: string, alphabet?: string): string[];
}

export declare namespace runLength {
    /** Writes each run as its count, then its byte. */
    export function encodePairs(data: Uint8Array): Uint8Array;
    export function decodePairs(pairs: Uint8Array): Uint8Array;
    /** Leaves short runs alone, and writes a longer one as four bytes and a count of the rest. */
    export function encodeRuns(data: Uint8Array): Uint8Array;
    export function decodeRuns(encoded: Uint8Array): Uint8Array;
}

export declare namespace sentinel {
    /** The last column of the sorted rotations of `text + '$'`, where `$` sorts before every symbol. */
    export function bwtWithSentinel(text: string): string;
}

export declare namespace suffixArray {
    /** The start positions of the suffixes of `text`, smallest suffix first, by prefix doubling. */
    export function suffixArray(text: string): ArrayLike<number>;
    /** The last column of `text + '$'`, read off the suffix array of `text`. */
    export function bwtFromSuffixArray(text: string, suffixes: ArrayLike<number>): string;
}

export declare namespace transformationVector {
    /** For each row, the row that it becomes when its first byte is moved to the end. */
    export function transformationVector(last: Uint8Array): Int32Array;
    /** The data whose last column is `last`. `primary` is the row of the rotation at position 1. */
    export function decode(last: Uint8Array, primary: number): Uint8Array;
}

export type Lz77Token = lempelZiv.Lz77Token;
export type Lz78Token = lempelZiv.Lz78Token;
