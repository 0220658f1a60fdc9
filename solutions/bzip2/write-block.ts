import { encodingTable } from '../tuned/prefix-codes.js';
import { transformBlock } from '../tuned/rotations.js';
import { blockToSymbols } from '../tuned/symbols.js';
import { chooseTables } from '../tuned/table-choice.js';
import type { WordWriter } from '../tuned/word-writer.js';
import { writeAlphabet } from './alphabet.js';
import { GROUP_SIZE, MAX_CODE_LENGTH, MAX_TABLES, MIN_TABLES } from './format.js';
import { writeTables } from './tables.js';

/** Writes all that follows a block's CRC. `packRuns` has written its `length` bytes. */
export function writeBlock(writer: WordWriter, length: number): void {
  const index = transformBlock(length);
  const { alphabet, symbols } = blockToSymbols(length);
  const tables = chooseTables(symbols.length, {
    tableCount: worthwhileTables(symbols.length, alphabet.length),
    symbolCount: alphabet.length + 2,
    groupSize: GROUP_SIZE,
    maxLength: MAX_CODE_LENGTH,
  });

  writer.write(0, 1);
  writer.write(index, 24);
  writeAlphabet(writer, alphabet);
  writeTables(writer, tables);
  const codes = tables.lengths.map(encodingTable);
  for (const [group, table] of tables.selectors.entries()) {
    const start = group * GROUP_SIZE;
    writer.writeWords(codes[table], symbols, start, Math.min(symbols.length, start + GROUP_SIZE));
  }
}

/** A table costs a few bits for each byte in use, which only enough symbols can earn back. */
function worthwhileTables(symbols: number, bytesInUse: number): number {
  const affordable = Math.floor(Math.sqrt(symbols / bytesInUse / 8));
  return Math.max(MIN_TABLES, Math.min(MAX_TABLES, affordable));
}
