// This runs in the sandbox after the learner's code, which may have patched any prototype. So it
// calls only functions captured here, and uses no iterator, spread or array method.
import { MAX_DEPTH, Opaque, type SizeLimit, Tag, TYPED_ARRAYS, type TypedArray } from './format.js';

const { apply, getPrototypeOf, setPrototypeOf } = Reflect;
const { keys, getOwnPropertyDescriptor } = Object;
const { isArray } = Array;
const [Bytes, Ints, Floats] = TYPED_ARRAYS;
const codeAt: (text: string, at: number) => number = Function.prototype.call.bind(
  String.prototype.charCodeAt,
);
const typedPrototype = getPrototypeOf(Bytes.prototype) as object;
const typeName = getOwnPropertyDescriptor(typedPrototype, Symbol.toStringTag)?.get as () => string;
const typedNames = TYPED_ARRAYS.map((type) => type.name);
const { set } = Bytes.prototype;
const { exec } = RegExp.prototype;
const { slice } = String.prototype;
const forEachEntry = Map.prototype.forEach;
const forEachMember = Set.prototype.forEach;
const objectToString = Object.prototype.toString;
const oneNumber = new Floats(1);
const oneNumberBytes = new Bytes(oneNumber.buffer);
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** The value is too large, too deep or circular. The message completes "The answer …". */
export class Unsendable extends Error {}

class Writer {
  private bytes = new Bytes(256);
  private capacity = 256;
  private values = 0;
  private readonly ancestors: unknown[] = [];
  private size = 4;

  constructor(private readonly limit: SizeLimit) {
    setPrototypeOf(this.ancestors, null);
  }

  /** The bytes so far, after four that hold their count. */
  frame(): Uint8Array {
    const { size } = this;
    this.size = 0;
    this.count(size - 4);
    return new Bytes(this.bytes.buffer, 0, size);
  }

  value(value: unknown, depth: number): void {
    if (++this.values > this.limit.values) this.refuse();
    if (value === undefined) this.byte(Tag.undefined);
    else if (value === null) this.byte(Tag.null);
    else if (typeof value === 'boolean') this.byte(value ? Tag.true : Tag.false);
    else if (typeof value === 'string') this.string(value);
    else if (typeof value === 'bigint') this.labelled(Tag.bigint, `${value}`);
    else if (typeof value === 'object') this.container(value, depth);
    else if (typeof value === 'number') {
      oneNumber[0] = value;
      this.byte(Tag.number);
      this.raw(oneNumberBytes, 8);
    } else this.labelled(Tag.opaque, typeof value);
  }

  private container(value: object, depth: number): void {
    for (let i = 0; i < depth; i++) {
      if (this.ancestors[i] === value) throw new Unsendable('is circular: it contains itself');
    }
    if (depth >= MAX_DEPTH) throw new Unsendable(`is nested more than ${MAX_DEPTH} deep`);
    this.ancestors[depth] = value;

    const typed = apply(typeName, value, []);
    for (let type = 0; type < typedNames.length; type++) {
      if (typed !== typedNames[type]) continue;
      this.packed(Tag.typed, type, value as TypedArray);
      return;
    }
    if (isArray(value)) {
      this.list(value, depth);
      return;
    }
    const kind = apply(slice, apply(objectToString, value, []), [8, -1]);
    if (value instanceof Opaque) this.labelled(Tag.opaque, value.kind);
    else if (kind === 'Map' || kind === 'Set') this.collection(value, kind === 'Map', depth);
    else if (kind === 'Object') this.object(value as Record<string, unknown>, depth);
    else this.labelled(Tag.opaque, kind);
  }

  /** Written as one list: a Set's members, or each key of a Map followed by its value. */
  private collection(collection: object, isMap: boolean, depth: number): void {
    const parts: unknown[] = [];
    setPrototypeOf(parts, null);
    const note = (value: unknown, key: unknown) => {
      parts[parts.length] = key;
      if (isMap) parts[parts.length] = value;
    };
    apply(isMap ? forEachEntry : forEachMember, collection, [note]);
    this.byte(isMap ? Tag.map : Tag.set);
    this.count(parts.length);
    for (let i = 0; i < parts.length; i++) this.value(parts[i], depth + 1);
  }

  private object(object: Record<string, unknown>, depth: number): void {
    const names = keys(object);
    this.byte(Tag.object);
    this.count(names.length);
    for (let i = 0; i < names.length; i++) {
      this.string(names[i]);
      this.value(object[names[i]], depth + 1);
    }
  }

  private list(list: unknown[], depth: number): void {
    const { length } = list;
    if (length * 4 > this.limit.bytes) this.refuse();
    let numbers = length > 0;
    let whole = true;
    for (let i = 0; numbers && i < length; i++) {
      const item = list[i];
      if (typeof item !== 'number') numbers = false;
      else if ((item | 0) !== item) whole = false;
    }
    if (numbers) {
      const packed = whole ? new Ints(length) : new Floats(length);
      for (let i = 0; i < length; i++) packed[i] = list[i] as number;
      this.packed(Tag.numbers, whole ? 1 : 2, packed);
      return;
    }
    this.byte(Tag.list);
    this.count(length);
    for (let i = 0; i < length; i++) this.value(list[i], depth + 1);
  }

  private packed(tag: number, type: number, array: TypedArray): void {
    const size = array.byteLength;
    this.byte(tag);
    this.byte(type);
    this.count(size);
    if (size > 0) this.raw(new Bytes(array.buffer, array.byteOffset, size), size);
  }

  private string(text: string): void {
    if (text.length > this.limit.bytes) this.refuse();
    const wide = apply(exec, BEYOND_LATIN1, [text]) !== null;
    const size = wide ? text.length * 2 : text.length;
    this.byte(wide ? Tag.utf16 : Tag.latin1);
    this.count(size);
    this.reserve(size);
    const { bytes } = this;
    for (let i = 0, at = this.size; i < text.length; i++) {
      const unit = codeAt(text, i);
      bytes[at++] = unit;
      if (wide) bytes[at++] = unit >> 8;
    }
    this.size += size;
  }

  private labelled(tag: number, label: string): void {
    this.byte(tag);
    this.string(label);
  }

  private count(count: number): void {
    for (let shift = 0; shift < 32; shift += 8) this.byte(count >>> shift);
  }

  private byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.size++] = byte;
  }

  private raw(bytes: Uint8Array, size: number): void {
    this.reserve(size);
    apply(set, this.bytes, [bytes, this.size]);
    this.size += size;
  }

  private reserve(more: number): void {
    if (this.size + more <= this.capacity) return;
    if (this.size + more > this.limit.bytes) this.refuse();
    this.capacity = this.capacity * 2 + more;
    const larger = new Bytes(this.capacity);
    apply(set, larger, [this.bytes]);
    this.bytes = larger;
  }

  private refuse(): never {
    const megabytes = this.limit.bytes / 2 ** 20;
    throw new Unsendable(`is enormous: over ${megabytes} MB, or ${this.limit.values} values`);
  }
}

/** The value's bytes, after four that hold their count. */
export function encodeFrame(value: unknown, limit: SizeLimit): Uint8Array {
  const writer = new Writer(limit);
  writer.value(value, 0);
  return writer.frame();
}

export function encode(value: unknown, limit: SizeLimit): Uint8Array {
  return encodeFrame(value, limit).subarray(4);
}
