// Brotli finds repeated bytes, but not that numbers rise in steps or that a text has four letters.
// These are other ways to write a long column of 32-bit numbers, in which it does find that.

export type Column =
  | { layout: 'planes' | 'steps'; length: number; bytes: Uint8Array }
  | { layout: 'chain'; length: number; bytes: Uint8Array; zeroAt: number }
  | { layout: 'digits'; length: number; bytes: Uint8Array; symbols: number[] };

/** Each layout that can hold these numbers, of which there must be some. */
export function* layoutsOf(numbers: Int32Array): Generator<Column> {
  const { length } = numbers;
  const symbols = fewSymbols(numbers);
  if (symbols) yield { layout: 'digits', length, symbols, bytes: toDigits(numbers, symbols) };
  else yield { layout: 'planes', length, bytes: toPlanes(numbers) };
  yield { layout: 'steps', length, bytes: toPlanes(toSteps(numbers)) };
  const places = inverseOf(numbers);
  if (!places) return;
  // Where the next larger number is. A permutation that came from sorting is often regular in that.
  const next = numbers.map((number) => places[(number + 1) % length]);
  yield { layout: 'chain', length, zeroAt: places[0], bytes: toPlanes(toSteps(next)) };
}

export function numbersOf(column: Column): Int32Array {
  const { bytes, length } = column;
  if (column.layout === 'digits') return fromDigits(bytes, column.symbols, length);
  const numbers = fromPlanes(bytes, length);
  if (column.layout === 'planes') return numbers;
  addUpSteps(numbers);
  if (column.layout !== 'chain') return numbers;
  const permutation = new Int32Array(length);
  for (let i = 0, at = column.zeroAt; i < length; i++, at = numbers[at]) permutation[at] = i;
  return permutation;
}

/** The lowest byte of every number, then the second of every number, as far as any has one. */
function toPlanes(numbers: Int32Array): Uint8Array {
  const { length } = numbers;
  let bits = 0;
  for (let i = 0; i < length; i++) bits |= numbers[i];
  const bytes = new Uint8Array(length * Math.ceil((32 - Math.clz32(bits)) / 8));
  for (let start = 0, shift = 0; start < bytes.length; start += length, shift += 8) {
    for (let i = 0; i < length; i++) bytes[start + i] = numbers[i] >> shift;
  }
  return bytes;
}

function fromPlanes(bytes: Uint8Array, length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let start = 0, shift = 0; start < bytes.length; start += length, shift += 8) {
    for (let i = 0; i < length; i++) numbers[i] |= bytes[start + i] << shift;
  }
  return numbers;
}

/** Each number less the one before. The sign goes in the lowest bit, so small steps stay small. */
function toSteps(numbers: Int32Array): Int32Array {
  const steps = new Int32Array(numbers.length);
  for (let i = 0, before = 0; i < numbers.length; before = numbers[i++]) {
    const step = (numbers[i] - before) | 0;
    steps[i] = (step << 1) ^ (step >> 31);
  }
  return steps;
}

function addUpSteps(steps: Int32Array): void {
  for (let i = 0, sum = 0; i < steps.length; i++) {
    sum = (sum + ((steps[i] >>> 1) ^ -(steps[i] & 1))) | 0;
    steps[i] = sum;
  }
}

/** Where each number is, if they are 0, 1, 2… in some order. */
function inverseOf(numbers: Int32Array): Int32Array | undefined {
  const places = new Int32Array(numbers.length).fill(-1);
  for (let i = 0; i < numbers.length; i++) {
    if (places[numbers[i]] !== -1) return undefined;
    places[numbers[i]] = i;
  }
  return places;
}

/** The different numbers, ascending, unless a byte cannot tell them apart. */
function fewSymbols(numbers: Int32Array): number[] | undefined {
  const seen = new Set<number>();
  for (let i = 0; i < numbers.length; i++) if (seen.add(numbers[i]).size > 256) return undefined;
  return [...seen].sort((a, b) => a - b);
}

function digitsPerByte(base: number): number {
  let count = 1;
  while (count < 8 && base ** (count + 1) <= 256) count++;
  return count;
}

/** Each number as a digit, its place in `symbols`, with as many in a byte as fit. */
function toDigits(numbers: Int32Array, symbols: number[]): Uint8Array {
  const digits = new Map(symbols.map((symbol, digit) => [symbol, digit]));
  const perByte = digitsPerByte(symbols.length);
  const bytes = new Uint8Array(Math.ceil(numbers.length / perByte));
  for (let i = numbers.length - 1; i >= 0; i--) {
    const at = (i / perByte) | 0;
    bytes[at] = bytes[at] * symbols.length + (digits.get(numbers[i]) as number);
  }
  return bytes;
}

function fromDigits(bytes: Uint8Array, symbols: number[], length: number): Int32Array {
  const base = symbols.length;
  const perByte = digitsPerByte(base);
  const numbers = new Int32Array(bytes.length * perByte);
  for (let at = 0, i = 0; at < bytes.length; at++) {
    for (let k = 0, rest = bytes[at]; k < perByte; k++, rest = (rest / base) | 0) {
      numbers[i++] = symbols[rest % base];
    }
  }
  return numbers.subarray(0, length);
}
