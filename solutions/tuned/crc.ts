const POLYNOMIAL = 0x04c11db7;

/** Entry `256 * k + byte` is what `byte` leaves in the register once `k` more bytes have passed. */
const TABLE = new Int32Array(4 * 256);
for (let entry = 0; entry < TABLE.length; entry++) {
  if (entry < 256) {
    // One bit more than the entry at half the index.
    const half = TABLE[entry >> 1];
    TABLE[entry] = (half << 1) ^ ((half >>> 31) ^ (entry & 1) ? POLYNOMIAL : 0);
  } else {
    const sooner = TABLE[entry - 256];
    TABLE[entry] = (sooner << 8) ^ TABLE[sooner >>> 24];
  }
}

/** bzip2's CRC-32, four bytes a step. To go on from earlier bytes, pass their CRC as `before`. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let register = ~before;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    const word = register ^ view.getInt32(i);
    register =
      TABLE[768 + (word >>> 24)] ^
      TABLE[512 + ((word >>> 16) & 255)] ^
      TABLE[256 + ((word >>> 8) & 255)] ^
      TABLE[word & 255];
  }
  for (; i < bytes.length; i++) register = (register << 8) ^ TABLE[(register >>> 24) ^ bytes[i]];
  return ~register >>> 0;
}
