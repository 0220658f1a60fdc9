/** A block's Huffman tables, and the selectors that say which table each group of symbols uses. */
import type { Tables } from '../tuned/table-choice.js';
import type { WordReader } from '../tuned/word-reader.js';
import type { WordWriter } from '../tuned/word-writer.js';
import { corrupt, MAX_CODE_LENGTH, MAX_TABLES, MIN_TABLES } from './format.js';

export function writeTables(writer: WordWriter, { lengths, selectors }: Tables): void {
  writer.write(lengths.length, 3);
  writer.write(selectors.length, 15);
  const recent = [...lengths.keys()];
  for (const table of selectors) {
    const position = recent.indexOf(table);
    moveToFront(recent, position);
    // As many ones as the position, and a zero.
    writer.write((2 << position) - 2, position + 1);
  }
  for (const table of lengths) writeLengths(writer, table);
}

function moveToFront(recent: number[], position: number): number {
  const table = recent[position];
  for (let i = position; i > 0; i--) recent[i] = recent[i - 1];
  recent[0] = table;
  return table;
}

/** Each length is reached from the one before, in steps of one. */
function writeLengths(writer: WordWriter, lengths: Uint8Array): void {
  let current = lengths[0];
  writer.write(current, 5);
  for (const length of lengths) {
    for (; current < length; current++) writer.write(0b10, 2);
    for (; current > length; current--) writer.write(0b11, 2);
    writer.write(0, 1);
  }
}

export function readTables(reader: WordReader, symbolCount: number): Tables {
  const tableCount = reader.read(3);
  if (tableCount < MIN_TABLES || tableCount > MAX_TABLES) {
    throw corrupt(`a block needs ${MIN_TABLES} to ${MAX_TABLES} tables, not ${tableCount}`);
  }
  const recent = [...Array(tableCount).keys()];
  const selectors = new Uint8Array(reader.read(15)).map(() => {
    let position = 0;
    while (reader.read(1)) {
      if (++position === tableCount) throw corrupt('a selector names a table that is not there');
    }
    return moveToFront(recent, position);
  });
  return {
    selectors,
    lengths: Array.from({ length: tableCount }, () => readLengths(reader, symbolCount)),
  };
}

function readLengths(reader: WordReader, symbolCount: number): Uint8Array {
  let current = reader.read(5);
  return new Uint8Array(symbolCount).map(() => {
    while (current >= 1 && current <= MAX_CODE_LENGTH) {
      if (reader.read(1) === 0) return current;
      current += reader.read(1) ? -1 : 1;
    }
    throw corrupt(`a code word has 1 to ${MAX_CODE_LENGTH} bits, not ${current}`);
  });
}
