/** A seeded source of chance. The same seed gives the same values on every machine. */
export interface Random {
  /** From 0 up to, but not including, 1. */
  float(): number;
  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number;
  chance(probability: number): boolean;
  pick<T>(items: ArrayLike<T>): T;
  /** A shuffled copy. */
  shuffle<T>(items: Iterable<T>): T[];
  /** `length` UTF-16 code units, each drawn from `alphabet`. */
  string(length: number, alphabet: string): string;
  /** `length` bytes, each drawn from `alphabet`, or from all 256. */
  bytes(length: number, alphabet?: ArrayLike<number>): Uint8Array;
}

/** The sfc32 generator, with the seed's characters stirred into its state. */
function words(seed: string): () => number {
  let [a, b, c, counter] = [0x243f6a88, 0x13198a2e, 0x03707344, 1];
  const next = () => {
    const word = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  };
  for (let i = 0; i < seed.length; i++) {
    a ^= seed.charCodeAt(i);
    next();
    next();
  }
  for (let i = 0; i < 16; i++) next();
  return next;
}

export function seededRandom(seed: string): Random {
  const word = words(seed);
  const float = () => (word() * 2 ** 21 + (word() >>> 11)) / 2 ** 53;
  const int = (min: number, max: number) => {
    if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max) || min > max) {
      throw new RangeError(`random.int(${min}, ${max}) needs whole numbers, the smaller first`);
    }
    return min + Math.floor(float() * (max - min + 1));
  };
  const pick = <T>(items: ArrayLike<T>) => {
    if (items.length === 0) throw new RangeError('random cannot pick from an empty list');
    return items[int(0, items.length - 1)] as T;
  };
  return {
    float,
    int,
    pick,
    chance: (probability) => float() < probability,
    shuffle<T>(items: Iterable<T>) {
      const copy = [...items];
      for (let i = copy.length - 1; i > 0; i--) {
        const j = int(0, i);
        [copy[i], copy[j]] = [copy[j] as T, copy[i] as T];
      }
      return copy;
    },
    string: (length, alphabet) => Array.from({ length }, () => pick(alphabet)).join(''),
    bytes: (length, alphabet) =>
      new Uint8Array(length).map(() => (alphabet ? pick(alphabet) : word() >>> 24)),
  };
}
