import { Output } from './output.js';
import { LENGTH_BITS, LENGTH_MASK, WINDOW_BITS } from './prefix-codes.js';

const BUFFER_SIZE = 1 << 16;

/** Packs bits as `BitWriter` of ../bits.ts does, but a whole code word at a time. */
export class WordWriter {
  private readonly output = new Output();
  private readonly buffer = new Uint8Array(BUFFER_SIZE + 4);
  private readonly view = new DataView(this.buffer.buffer);
  /** How many bits of the buffer are filled. */
  private position = 0;
  /** The latest bits. Those of an unfinished byte are stored again with each new word. */
  private recent = 0;

  /** Writes `value`, which must fit in `count` bits, at most 48. */
  write(value: number, count: number): void {
    if (count > 24) {
      this.write(Math.floor(value / 2 ** 24), count - 24);
      this.put(value % 2 ** 24, 24);
    } else {
      this.put(value, count);
    }
  }

  /** Writes the words of one group of `symbols`, as an `encodingTable` gives them. */
  writeWords(table: Int32Array, symbols: Uint16Array, start: number, end: number): void {
    if (this.position + WINDOW_BITS * (end - start) >= 8 * BUFFER_SIZE) this.flush();
    const { view } = this;
    let { position, recent } = this;
    for (let i = start; i < end; i++) {
      const entry = table[symbols[i]];
      const count = entry & LENGTH_MASK;
      recent = (recent << count) | (entry >> LENGTH_BITS);
      view.setInt32(position >> 3, recent << (32 - count - (position & 7)));
      position = (position + count) | 0;
    }
    this.position = position;
    this.recent = recent;
  }

  /** All that was written, with zeros to fill the last byte. */
  finish(): Uint8Array {
    this.output.append(this.buffer.subarray(0, (this.position + 7) >> 3));
    return this.output.finish();
  }

  private put(value: number, count: number): void {
    if (this.position >= 8 * BUFFER_SIZE) this.flush();
    const { position } = this;
    this.recent = (this.recent << count) | value;
    this.view.setInt32(position >> 3, this.recent << (32 - count - (position & 7)));
    this.position = position + count;
  }

  private flush(): void {
    this.output.append(this.buffer.subarray(0, this.position >> 3));
    this.position &= 7;
  }
}
