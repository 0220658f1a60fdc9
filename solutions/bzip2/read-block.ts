import { invert } from '../tuned/inverse.js';
import { MEMORY } from '../tuned/memory.js';
import { decodingTable } from '../tuned/prefix-codes.js';
import { fromSymbols } from '../tuned/symbols.js';
import type { WordReader } from '../tuned/word-reader.js';
import { readAlphabet } from './alphabet.js';
import { corrupt, GROUP_SIZE } from './format.js';
import { readTables } from './tables.js';

/** Undoes `writeBlock`, for a block of at most `limit` bytes, and returns its length. */
export function readBlock(reader: WordReader, limit: number): number {
  if (reader.read(1)) throw corrupt('a block is "randomised", which only bzip2 before 0.9.5 did');
  const index = reader.read(24);
  const alphabet = readAlphabet(reader);
  if (alphabet.length === 0) throw corrupt('a block has no bytes in use');
  const { length, counts } = fromSymbols(readSymbols(reader, alphabet.length + 2), alphabet, limit);
  if (index >= length) throw corrupt(`a block of ${length} bytes has no row ${index}`);
  invert(length, counts, index);
  return length;
}

function readSymbols(reader: WordReader, symbolCount: number): number {
  const { lengths, selectors } = readTables(reader, symbolCount);
  const codes = lengths.map(decodingTable);
  const endOfBlock = symbolCount - 1;
  let count = 0;
  for (const table of selectors) {
    count = reader.readWords(codes[table], count, count + GROUP_SIZE, endOfBlock);
    if (MEMORY.symbols[count - 1] === endOfBlock) return count;
  }
  throw corrupt('a block has more symbols than its selectors cover');
}
