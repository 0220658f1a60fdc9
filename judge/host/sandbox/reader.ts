import { isRecord } from '../../engine/values/compare.js';
import { Malformed } from '../../engine/values/decode.js';
import { ANSWER_LIMIT } from '../../engine/values/format.js';
import { decode } from '../decode.js';
import type { Reply } from './protocol.js';

const isText = (value: unknown) => typeof value === 'string';
const isNames = (value: unknown) => Array.isArray(value) && value.every(isText);
const isThrown = (value: unknown) => isRecord(value) && isText(value.text) && isText(value.stack);
const isUsage = (value: unknown) =>
  isRecord(value) && Number.isFinite(value.cpuMs) && Number.isFinite(value.memoryMb);

const SHAPES: Record<Reply['op'], (reply: Record<string, unknown>) => boolean> = {
  ready: ({ usage }) => isUsage(usage),
  loaded: ({ functions, others, usage }) => isNames(functions) && isNames(others) && isUsage(usage),
  returned: ({ usage }) => isUsage(usage),
  answer: () => true,
  weighed: ({ keptMb }) => Number.isFinite(keptMb),
  unsendable: ({ reason }) => isText(reason),
  threw: ({ error }) => isThrown(error),
  crashed: ({ error }) => isThrown(error),
  print: ({ text }) => isText(text),
  exited: ({ code }) => isText(code),
  stalled: () => true,
};

function isReply(value: unknown): value is Reply {
  if (!isRecord(value) || typeof value.op !== 'string') return false;
  return Object.hasOwn(SHAPES, value.op) && SHAPES[value.op as Reply['op']](value);
}

/** Cuts the sandbox's output into replies. It trusts no byte, and throws nothing but Malformed. */
export class ReplyReader {
  private chunks: Buffer[] = [];
  buffered = 0;

  push(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
  }

  /** The next reply, or undefined until all of it has arrived. */
  next(): Reply | undefined {
    if (this.buffered < 4) return undefined;
    const size = this.front(4).readUInt32LE(0);
    if (size > ANSWER_LIMIT.bytes) throw new Malformed('too large');
    if (this.buffered < 4 + size) return undefined;

    const bytes = this.front(4 + size);
    if (bytes.length === 4 + size) this.chunks.shift();
    else this.chunks[0] = bytes.subarray(4 + size);
    this.buffered -= 4 + size;
    const reply = decode(bytes.subarray(4, 4 + size), ANSWER_LIMIT);
    if (!isReply(reply)) throw new Malformed('not a reply');
    return reply;
  }

  /** The first chunk, after making it at least `size` long. */
  private front(size: number): Buffer {
    if (this.chunks[0].length < size) this.chunks = [Buffer.concat(this.chunks)];
    return this.chunks[0];
  }
}
