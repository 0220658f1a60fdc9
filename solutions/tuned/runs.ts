/** `encodeRuns` and `decodeRuns` of ../run-length.ts, from and to `block`. */
import { MEMORY } from './memory.js';

const { block } = MEMORY;
const piece = new Uint8Array(1 << 16);

const TRIGGER = 4;
/** An encoder cuts runs here, though a decoder takes any count. */
const MAX_RUN = 255;
const MAX_COUNT = 255;

/**
 * The loops keep their last four bytes in one number. Testing that is a branch which is nearly
 * always false, while the processor could not predict a comparison of two neighbours.
 */
function isRun(recent: number): boolean {
  return recent === Math.imul(recent & 255, 0x01010101);
}

/** Recent bytes that cannot become part of a run which starts at `start`. */
function unlike(bytes: Uint8Array, start: number): number {
  return start < bytes.length ? ~bytes[start] : 0;
}

/** Encodes as much of `data` as fits in `room` bytes, and says how many bytes it read and wrote. */
export function packRuns(data: Uint8Array, room: number): { read: number; written: number } {
  let read = 0;
  let written = 0;
  for (let recent = unlike(data, 0); read < data.length && written < room; ) {
    const byte = data[read];
    recent = (recent << 8) | byte;
    // A fourth equal byte must have its count in the same block.
    if (isRun(recent) && written + 1 === room) break;
    block[written++] = byte;
    read++;
    if (isRun(recent)) {
      const from = read;
      const limit = Math.min(data.length, from + MAX_RUN - TRIGGER);
      while (read < limit && data[read] === byte) read++;
      block[written++] = read - from;
      recent = unlike(data, read);
    }
  }
  return { read, written };
}

/**
 * Decodes a piece of the block from `start` up to `end`, and says where it stopped. That is between
 * two runs, so the rest can be decoded on its own. The next call writes over the piece.
 */
export function unpackRuns(start: number, end: number): { read: number; piece: Uint8Array } {
  const full = piece.length - TRIGGER - MAX_COUNT;
  let read = start;
  let written = 0;
  for (let recent = unlike(block, start); read < end; ) {
    const byte = block[read];
    if (written > full && byte !== (recent & 255)) break;
    recent = (recent << 8) | byte;
    piece[written++] = byte;
    read++;
    if (isRun(recent)) {
      if (read === end) {
        throw new Error('The stream is corrupt: a block ends where the count of a run should be.');
      }
      for (let count = block[read++]; count > 0; count--) piece[written++] = byte;
      recent = unlike(block, read);
    }
  }
  return { read, piece: piece.subarray(0, written) };
}
