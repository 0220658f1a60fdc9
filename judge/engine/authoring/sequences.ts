/** Every list of up to `maxLength` items, shortest first, starting with the empty one. */
export function* allLists<T>(items: readonly T[], maxLength: number): Generator<T[]> {
  let lists: T[][] = [[]];
  for (let length = 0; length < maxLength; length++) {
    yield* lists;
    lists = lists.flatMap((list) => items.map((item) => [...list, item]));
  }
  yield* lists;
}

/** Every string of up to `maxLength` symbols, shortest first, starting with the empty one. */
export function* allStrings(alphabet: string, maxLength: number): Generator<string> {
  for (const symbols of allLists(alphabet.split(''), maxLength)) yield symbols.join('');
}

export type Sequence = string | unknown[] | Uint8Array | Int32Array | Uint32Array | Float64Array;

/** Copies of a sequence with one piece cut out: each half, then each quarter, down to each item. */
export function smaller(sequence: string): Generator<string>;
export function smaller<S extends Sequence>(sequence: S): Generator<S>;
export function* smaller(sequence: Sequence): Generator<Sequence> {
  const { length } = sequence;
  for (let piece = Math.ceil(length / 2); piece > 0; piece >>= 1) {
    for (let start = 0; start < length; start += piece) {
      yield without(sequence, start, Math.min(length, start + piece));
    }
  }
}

function without(sequence: Sequence, start: number, end: number): Sequence {
  if (typeof sequence === 'string') return sequence.slice(0, start) + sequence.slice(end);
  const copy = sequence.slice();
  copy.copyWithin(start, end);
  return copy.slice(0, sequence.length - (end - start));
}
