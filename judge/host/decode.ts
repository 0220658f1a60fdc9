import { decode as decodeAnywhere } from '../engine/values/decode.js';
import type { SizeLimit } from '../engine/values/format.js';

const latin1 = ({ buffer, byteOffset, length }: Uint8Array) =>
  Buffer.from(buffer, byteOffset, length).toString('latin1');

/** The engine's `decode`, with long texts made by Node, which is many times quicker. */
export const decode = (bytes: Uint8Array, limit: SizeLimit) => decodeAnywhere(bytes, limit, latin1);
