// The judge reads a stranger's bytes with this, so it checks every count before it allocates.
// The sandbox reads its requests with it too, so it leans on as few patchable built-ins as it can.
import { MAX_DEPTH, Opaque, type SizeLimit, Tag, TYPED_ARRAYS } from './format.js';

const { apply, defineProperty } = Reflect;
const [Bytes, , Floats] = TYPED_ARRAYS;
const { set } = Bytes.prototype;
const Units = Uint16Array;
const { fromCharCode } = String;
const { min } = Math;
const { join } = Array.prototype;
const [NewMap, NewSet] = [Map, Set];
const setEntry = Map.prototype.set;
const addMember = Set.prototype.add;
/** A call takes only so many arguments. */
const PIECE = 8192;
/** Up to this length, no call to the host pays for itself. */
const SHORT = 32;

/** The bytes are not a value that `encode` wrote. */
export class Malformed extends Error {}

function ordinaryField(value: unknown) {
  return { __proto__: null, value, enumerable: true, writable: true, configurable: true };
}

/** Makes a text with one symbol for each byte. A host may have a quicker way than ours. */
type Latin1 = (bytes: Uint8Array) => string;

class Reader {
  at = 0;
  private values = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly limit: SizeLimit,
    private readonly latin1?: Latin1,
  ) {}

  value(depth: number): unknown {
    if (depth > MAX_DEPTH || ++this.values > this.limit.values) throw new Malformed('too large');
    const tag = this.byte();
    switch (tag) {
      case Tag.undefined:
        return undefined;
      case Tag.null:
        return null;
      case Tag.false:
      case Tag.true:
        return tag === Tag.true;
      case Tag.number:
        return new Floats(this.copy(8))[0];
      case Tag.bigint:
        return this.bigint();
      case Tag.typed:
        return this.packed();
      case Tag.numbers:
        return this.numbers();
      case Tag.list:
        return this.list(depth);
      case Tag.object:
        return this.object(depth);
      case Tag.map:
      case Tag.set:
        return this.collection(tag === Tag.map, depth);
      case Tag.opaque:
        return new Opaque(this.string(this.byte()).slice(0, 40));
      default:
        return this.string(tag);
    }
  }

  private bigint(): bigint | Opaque {
    const digits = this.string(this.byte());
    // Parsing and printing take more than linear time in the number of digits.
    if (digits.length > 100_000) return new Opaque('BigInt of over 100,000 digits');
    if (!/^-?\d+$/.test(digits)) throw new Malformed('bad digits');
    return BigInt(digits);
  }

  private string(tag: number): string {
    if (tag !== Tag.latin1 && tag !== Tag.utf16) throw new Malformed('unknown tag');
    const size = this.count();
    const wide = tag === Tag.utf16;
    if (wide && size % 2 !== 0) throw new Malformed('half a symbol');
    if (!wide && size > SHORT && this.latin1) return this.latin1(this.view(size));
    const pieces: string[] = [];
    for (let i = 0, left = size; left > 0; i++, left -= PIECE) {
      const length = min(left, PIECE);
      pieces[i] = apply(
        fromCharCode,
        null,
        wide ? new Units(this.copy(length)) : this.view(length),
      );
    }
    // Joining gives one flat string, which is quicker to index than a sum of pieces.
    return size > 0 && size <= PIECE ? pieces[0] : apply(join, pieces, ['']);
  }

  private packed(): ArrayLike<number> {
    const type = TYPED_ARRAYS[this.byte()];
    const size = this.count();
    if (!type || size % type.BYTES_PER_ELEMENT !== 0) throw new Malformed('bad typed array');
    return new type(this.copy(size));
  }

  private numbers(): number[] {
    const packed = this.packed();
    if (packed.length * 4 > this.limit.bytes) throw new Malformed('too large');
    const list: number[] = [];
    for (let i = 0; i < packed.length; i++) list[i] = packed[i];
    return list;
  }

  private list(depth: number): unknown[] {
    const list: unknown[] = [];
    for (let i = 0, length = this.count(); i < length; i++) list[i] = this.value(depth + 1);
    return list;
  }

  private collection(isMap: boolean, depth: number): object {
    const parts = this.list(depth);
    if (isMap && parts.length % 2 !== 0) throw new Malformed('a key without a value');
    const collection = isMap ? new NewMap() : new NewSet();
    for (let i = 0; i < parts.length; i += isMap ? 2 : 1)
      apply(isMap ? setEntry : addMember, collection, [parts[i], parts[i + 1]]);
    return collection;
  }

  private object(depth: number): object {
    const object: Record<string, unknown> = {};
    for (let left = this.count(); left > 0; left--) {
      const key = this.string(this.byte());
      const value = this.value(depth + 1);
      // Plain assignment would treat an inherited key, such as `__proto__`, as an order.
      if (key in object) defineProperty(object, key, ordinaryField(value));
      else object[key] = value;
    }
    return object;
  }

  private view(size: number): Uint8Array {
    const start = this.bytes.byteOffset + this.skip(size);
    return new Bytes(this.bytes.buffer as ArrayBuffer, start, size);
  }

  private copy(size: number): ArrayBuffer {
    const view = this.view(size);
    const copy = new Bytes(size);
    apply(set, copy, [view]);
    return copy.buffer;
  }

  private count(): number {
    return (this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24)) >>> 0;
  }

  private byte(): number {
    return this.bytes[this.skip(1)];
  }

  /** Moves past `size` bytes, and says where they start. */
  private skip(size: number): number {
    if (this.at + size > this.bytes.length) throw new Malformed('cut short');
    this.at += size;
    return this.at - size;
  }
}

export function decode(bytes: Uint8Array, limit: SizeLimit, latin1?: Latin1): unknown {
  const reader = new Reader(bytes, limit, latin1);
  const value = reader.value(0);
  if (reader.at !== bytes.length) throw new Malformed('bytes left over');
  return value;
}
