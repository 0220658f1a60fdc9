// The sandbox's end of the channel. It blocks, so a timer that the learner left running never
// gets a turn between calls.
import * as fs from 'node:fs';
import type { Usage } from '../../../engine/sandbox/session.js';
import { decode } from '../../../engine/values/decode.js';
import { encodeFrame } from '../../../engine/values/encode.js';
import { ANSWER_LIMIT, TRUSTED_LIMIT } from '../../../engine/values/format.js';
import type { Reply, Request } from '../protocol.js';

const { readSync, writeSync } = fs;
const { resourceUsage } = process;
const Bytes = Uint8Array;
export const exit = process.exit.bind(process);

/** Repeats a read or write until all the bytes have moved. When the judge is gone, so are we. */
function transfer(move: (done: number) => number, size: number): void {
  for (let done = 0; done < size; ) {
    try {
      const moved = move(done);
      if (moved === 0) exit(0);
      done += moved;
    } catch (error) {
      // A learner who prints at the bottom of a deep recursion overflows the stack in here.
      if (error instanceof RangeError && done === 0) throw error;
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') exit(0);
    }
  }
}

function read(size: number): Uint8Array {
  const bytes = new Bytes(size);
  transfer((done) => readSync(0, bytes, done, size - done, null), size);
  return bytes;
}

export function receive(): Request {
  const head = read(4);
  const size = head[0] | (head[1] << 8) | (head[2] << 16) | (head[3] << 24);
  return decode(read(size), TRUSTED_LIMIT) as Request;
}

export function send(reply: Reply): void {
  const frame = encodeFrame(reply, ANSWER_LIMIT);
  transfer((done) => writeSync(1, frame, done, frame.length - done), frame.length);
}

export function usage(): Usage {
  const { userCPUTime, systemCPUTime, maxRSS } = resourceUsage();
  return { cpuMs: (userCPUTime + systemCPUTime) / 1000, memoryMb: maxRSS / 1024 };
}
