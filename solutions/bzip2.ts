import {
  BLOCK_MAGIC,
  blockLimit,
  combineCrc,
  corrupt,
  DIGIT_ZERO,
  END_MAGIC,
  isLevel,
  STREAM_MAGIC,
} from './bzip2/format.js';
import { readBlock } from './bzip2/read-block.js';
import { writeBlock } from './bzip2/write-block.js';
import { crc32 } from './tuned/crc.js';
import { Output } from './tuned/output.js';
import { packRuns, unpackRuns } from './tuned/runs.js';
import { WordReader } from './tuned/word-reader.js';
import { WordWriter } from './tuned/word-writer.js';

/** `data` as a .bz2 file, in blocks of up to `level` times 100,000 bytes. */
export function compress(data: Uint8Array, level = 9): Uint8Array {
  if (!isLevel(level)) {
    throw new RangeError(`The level must be a whole number from 1 to 9, not ${level}.`);
  }
  const writer = new WordWriter();
  writer.write(STREAM_MAGIC, 24);
  writer.write(DIGIT_ZERO + level, 8);

  let streamCrc = 0;
  for (let rest = data; rest.length > 0; ) {
    const { read, written } = packRuns(rest, blockLimit(level));
    const crc = crc32(rest.subarray(0, read));
    writer.write(BLOCK_MAGIC, 48);
    writer.write(crc, 32);
    writeBlock(writer, written);
    streamCrc = combineCrc(streamCrc, crc);
    rest = rest.subarray(read);
  }

  writer.write(END_MAGIC, 48);
  writer.write(streamCrc, 32);
  return writer.finish();
}

/** What a .bz2 file holds. The file is one stream, or several one after another. */
export function decompress(data: Uint8Array): Uint8Array {
  const reader = new WordReader(data);
  const output = new Output();
  do {
    readStream(reader, output);
    reader.alignToByte();
  } while (!reader.atEnd);
  return output.finish();
}

function readStream(reader: WordReader, output: Output): void {
  if (reader.read(24) !== STREAM_MAGIC) {
    throw new Error('This is not bzip2 data, or not all of it is: a stream starts with "BZh".');
  }
  const level = reader.read(8) - DIGIT_ZERO;
  if (!isLevel(level)) throw corrupt('its level is not a digit from 1 to 9');

  let streamCrc = 0;
  for (let magic = reader.read(48); magic !== END_MAGIC; magic = reader.read(48)) {
    if (magic !== BLOCK_MAGIC) throw corrupt('neither a block nor the end is where one should be');
    const crc = reader.read(32);
    const length = readBlock(reader, blockLimit(level));
    if (appendBlock(length, output) !== crc) throw corrupt('a block fails its CRC');
    streamCrc = combineCrc(streamCrc, crc);
  }
  if (reader.read(32) !== streamCrc) throw corrupt('its blocks together fail the final CRC');
}

/** Decodes the runs piece by piece, since they can grow fiftyfold. Returns the result's CRC. */
function appendBlock(length: number, output: Output): number {
  let crc = 0;
  for (let start = 0; start < length; ) {
    const { read, piece } = unpackRuns(start, length);
    output.append(piece);
    crc = crc32(piece, crc);
    start = read;
  }
  return crc;
}
