/** Copy `length` bytes from `distance` bytes back, then write `byte`. */
export type Lz77Token = { distance: number; length: number; byte: number };

/** Write phrase number `phrase`, then `byte`. Together they are the next phrase. */
export type Lz78Token = { phrase: number; byte: number };

const LONGEST_COPY = 65_535;

/** A few valid tokens can stand for gigabytes, so a decoder goes no further unless it is asked to. */
const MAX_BYTES = 2 ** 28;

/** The greedy parse. Of equally long matches it takes the nearest. */
export function lz77Encode(data: Uint8Array, window = 4095, maxLength = 255): Lz77Token[] {
  if (!isUpTo(maxLength, LONGEST_COPY)) {
    throw new RangeError(`maxLength must be from 0 to ${LONGEST_COPY}, not ${maxLength}.`);
  }
  const previous = previousOccurrences(data);
  const tokens: Lz77Token[] = [];
  for (let at = 0; at < data.length; ) {
    const limit = Math.min(maxLength, data.length - 1 - at);
    const oldest = Math.max(0, at - window);
    let [distance, length] = [0, 0];
    for (let from = previous[at]; from >= oldest && length < limit; from = previous[from]) {
      let matched = 0;
      while (matched < limit && data[from + matched] === data[at + matched]) matched++;
      if (matched > length) [distance, length] = [at - from, matched];
    }
    tokens.push({ distance, length, byte: data[at + length] });
    at += length + 1;
  }
  return tokens;
}

export function lz77Decode(tokens: Lz77Token[], maxBytes = MAX_BYTES): Uint8Array {
  let size = 0;
  for (const [i, { distance, length, byte }] of tokens.entries()) {
    const canCopy = isUpTo(distance, size) && isUpTo(length, distance === 0 ? 0 : LONGEST_COPY);
    if (!canCopy) throw corrupt(i, `cannot copy ${length} bytes from ${distance} back`);
    if (!isUpTo(byte, 255)) throw corrupt(i, `holds ${byte}, which is not a byte`);
    size += length + 1;
  }

  const data = allocate(size, maxBytes);
  let at = 0;
  for (const { distance, length, byte } of tokens) {
    // One byte at a time, because a copy may read what it has just written.
    for (const end = at + length; at < end; at++) data[at] = data[at - distance];
    data[at++] = byte;
  }
  return data;
}

export function lz78Encode(data: Uint8Array): Lz78Token[] {
  // A trie in one map: the key is a phrase and a byte, the value is the phrase they make.
  const longer = new Map<number, number>();
  const tokens: Lz78Token[] = [];
  let phrase = 0;
  for (let at = 0; at < data.length; at++) {
    const key = phrase * 256 + data[at];
    const known = longer.get(key);
    if (known !== undefined && at < data.length - 1) {
      phrase = known;
    } else {
      tokens.push({ phrase, byte: data[at] });
      longer.set(key, tokens.length);
      phrase = 0;
    }
  }
  return tokens;
}

export function lz78Decode(tokens: Lz78Token[], maxBytes = MAX_BYTES): Uint8Array {
  // Every phrase is in the output already: phrase p lies from `starts[p]` up to `starts[p + 1]`.
  const starts = [0, 0];
  for (const [i, { phrase, byte }] of tokens.entries()) {
    if (!isUpTo(phrase, i)) throw corrupt(i, `names phrase ${phrase}, which does not exist yet`);
    if (!isUpTo(byte, 255)) throw corrupt(i, `holds ${byte}, which is not a byte`);
    starts.push(starts[i + 1] + starts[phrase + 1] - starts[phrase] + 1);
  }

  const data = allocate(starts[tokens.length + 1], maxBytes);
  for (const [i, { phrase, byte }] of tokens.entries()) {
    data.copyWithin(starts[i + 1], starts[phrase], starts[phrase + 1]);
    data[starts[i + 2] - 1] = byte;
  }
  return data;
}

/** For each position, the nearest earlier one with the same byte, or -1. */
function previousOccurrences(data: Uint8Array): Int32Array {
  const latest = new Int32Array(256).fill(-1);
  const previous = new Int32Array(data.length);
  for (let i = 0; i < data.length; i++) {
    previous[i] = latest[data[i]];
    latest[data[i]] = i;
  }
  return previous;
}

function allocate(size: number, maxBytes: number): Uint8Array {
  if (size <= maxBytes) return new Uint8Array(size);
  throw new Error(`The tokens stand for ${size} bytes, and maxBytes allows only ${maxBytes}.`);
}

function isUpTo(value: number, max: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= max;
}

function corrupt(index: number, problem: string): Error {
  return new Error(`The tokens are corrupt: token ${index} ${problem}.`);
}
