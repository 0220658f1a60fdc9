type Run = { byte: number; count: number };

function splitRuns(data: Uint8Array): Run[] {
  const runs: Run[] = [];
  let current: Run | null = null;
  for (const byte of data) {
    if (current !== null && current.byte === byte && current.count < 255) {
      current.count++;
    } else {
      current = { byte, count: 1 };
      runs.push(current);
    }
  }
  return runs;
}

function repeat(byte: number, count: number): number[] {
  return new Array(count).fill(byte);
}

export function encodePairs(data: Uint8Array): Uint8Array {
  return new Uint8Array(splitRuns(data).flatMap((run) => [run.count, run.byte]));
}

export function decodePairs(pairs: Uint8Array): Uint8Array {
  let bytes: number[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    bytes.push(...repeat(pairs[i + 1], pairs[i]));
  }
  return new Uint8Array(bytes);
}

export function encodeRuns(data: Uint8Array): Uint8Array {
  const encoded = splitRuns(data).flatMap(({ byte, count }) => {
    if (count <= 4) {
      return repeat(byte, count);
    }
    return [...repeat(byte, 4), count - 4];
  });
  return new Uint8Array(encoded);
}

export function decodeRuns(encoded: Uint8Array): Uint8Array {
  const result: number[] = [];
  let i = 0;
  while (i < encoded.length) {
    const byte = encoded[i];
    if (encoded[i + 1] === byte && encoded[i + 2] === byte && encoded[i + 3] === byte) {
      result.push(...repeat(byte, 4 + encoded[i + 4]));
      i += 5;
    } else {
      result.push(byte);
      i++;
    }
  }
  return new Uint8Array(result);
}
