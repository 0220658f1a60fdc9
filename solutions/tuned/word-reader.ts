import { MEMORY } from './memory.js';
import {
  type DecodingTable,
  findEntry,
  LENGTH_BITS,
  LENGTH_MASK,
  QUICK_BITS,
  WINDOW_BITS,
} from './prefix-codes.js';

const { symbols } = MEMORY;

const cutOff = () => new Error('The stream ends too soon: it is cut off or corrupt.');

/** Reads bits as `BitReader` of ../bits.ts does, and whole code words by table. */
export class WordReader {
  private readonly view: DataView;
  private readonly length: number;
  private byte = 0;
  private bit = 0;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = bytes.length;
  }

  get atEnd(): boolean {
    return this.byte === this.length;
  }

  /** Reads `count` bits, at most 53, as a number that is never negative. */
  read(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      if (this.atEnd) throw cutOff();
      value = 2 * value + ((this.view.getUint8(this.byte) >> (7 - this.bit)) & 1);
      if (++this.bit === 8) this.alignToByte();
    }
    return value;
  }

  /** Skips what is left of the current byte. */
  alignToByte(): void {
    if (this.bit > 0) this.byte++;
    this.bit = 0;
  }

  /**
   * Decodes into `symbols` from `start` up to `end`, or until it has stored `stop`, and returns
   * where it got to. It looks 32 bits ahead, so the stream must go on that far after the words.
   */
  readWords(table: DecodingTable, start: number, end: number, stop: number) {
    const { view, length } = this;
    const { quick } = table;
    const { byte } = this;
    // Counted from `byte`, so that it stays a small number in a file of any size.
    let bits = this.bit;
    let count = start;
    for (let symbol = -1; count < end && symbol !== stop; ) {
      const at = byte + (bits >> 3);
      if (at + 4 > length) throw cutOff();
      const ahead = view.getInt32(at) << (bits & 7);
      const entry =
        quick[ahead >>> (32 - QUICK_BITS)] || findEntry(table, ahead >>> (32 - WINDOW_BITS));
      bits += entry & LENGTH_MASK;
      symbol = entry >> LENGTH_BITS;
      symbols[count++] = symbol;
    }
    this.byte = byte + (bits >> 3);
    this.bit = bits & 7;
    return count;
  }
}
