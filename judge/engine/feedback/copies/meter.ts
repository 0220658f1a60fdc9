// Runs in the sandbox, where it arrives as text: `createMeter` may use nothing outside itself.
import type { Anything, Task } from './caller.js';

export type Meter = ReturnType<typeof createMeter>;

/** The methods whose work grows with the array or the string. */
export const COSTLY_METHODS =
  /^(unshift|shift|splice|reverse|fill|copyWithin|sort|join|split|indexOf|lastIndexOf|includes|concat|slice|from|flat|repeat|toSorted|toReversed|toSpliced)$/;

/** A built-in method gets through about this many items in the time of one turn of a loop. */
export const ITEMS_PER_STEP = 6;

/** Counts a copy's steps by site, and stops it when they run out. Steps repeat, and time does not. */
export function createMeter(sites: number, itemsPerStep: number) {
  const lengthOf = (value: Anything): number =>
    typeof value === 'string' || Array.isArray(value) || ArrayBuffer.isView(value)
      ? (value as string).length
      : 0;

  /** How far two strings agree, roughly, which is what comparing them costs. */
  function agreement(a: unknown, b: unknown): number {
    if (typeof a !== 'string' || typeof b !== 'string') return 0;
    let length = 32;
    while (length <= a.length && b.startsWith(a.slice(0, length))) length *= 2;
    return length > 32 ? length / 2 : 0;
  }

  function itemsTouched(target: Anything, name: string, args: Anything[], result: Anything) {
    const length = lengthOf(target);
    if (name === 'indexOf' || name === 'includes') {
      const at = length > 0 && name === 'includes' ? target.indexOf(args[0]) : result;
      return (at < 0 ? length : at + 1) - (args[1] ?? 0);
    }
    if (name === 'lastIndexOf') return Math.min(length, args[1] ?? length) - result;
    if (name === 'splice') return args[0] < 0 ? 1 : length - args[0];
    if (name === 'fill' || name === 'copyWithin') return (args[2] ?? length) - (args[1] ?? 0);
    if (name === 'sort' && args.length === 0 && typeof target[0] === 'string') {
      const sum = (all: number, text: string, i: number) => all + agreement(text, target[i + 1]);
      return target.reduce(sum, length) * Math.log2(length);
    }
    // A piece of a string shares the string's memory.
    if (name === 'slice' || name === 'concat')
      return typeof result === 'string' ? 1 : lengthOf(result);
    return name === 'from' || name === 'flat' || name === 'repeat' ? lengthOf(result) : length;
  }

  const meter = {
    left: 0,
    most: Number.POSITIVE_INFINITY,
    deadline: Number.POSITIVE_INFINITY,
    smallTables: false,
    /** Turns of a loop, calls of a function, or items that a built-in method went through. */
    work: new Float64Array(sites),
    /** How often each built-in method did such work. */
    runs: new Float64Array(sites),
    /** The turns of each loop that is under way. */
    turns: new Float64Array(sites),
    /** Which edit is in force at each site, counted from 1. */
    edits: new Int32Array(sites),
    begin({ fuel, most, mostMs, smallTables }: Task): void {
      meter.left = fuel;
      meter.most = most ?? Number.POSITIVE_INFINITY;
      meter.deadline = mostMs ? performance.now() + mostMs : Number.POSITIVE_INFINITY;
      meter.smallTables = smallTables === true;
      if (most) for (const counts of [meter.work, meter.runs, meter.turns]) counts.fill(0);
    },
    step(site: number): void {
      meter.work[site]++;
      const turns = ++meter.turns[site];
      if (turns >= meter.most || (turns % 1000 === 0 && performance.now() > meter.deadline))
        meter.left = 0;
      if (--meter.left < 0) throw meter;
    },
    /** Also stands in for a TypeError, since to word one the engine parses the whole function again. */
    fail(): never {
      throw 'nothing';
    },
    having(target: Anything, method: string): unknown {
      return typeof target?.[method] === 'function' ? target : meter.fail();
    },
    rest(site: number): void {
      meter.turns[site] = 0;
    },
    charge(site: number, items: number): void {
      if (!(items > 0)) return;
      meter.work[site] += items;
      meter.runs[site]++;
      const isHopeless = items > 1000 && meter.work[site] > meter.most;
      meter.left = isHopeless ? -1 : meter.left - Math.ceil(items / itemsPerStep);
      if (meter.left < 0) throw meter;
    },
    made<T>(site: number, value: T): T {
      const isTable = value instanceof Map || value instanceof Set;
      meter.charge(site, isTable ? value.size * itemsPerStep : lengthOf(value));
      return value;
    },
    /** Charges for a comparison, and gives its left side. Its right side is then in `right`. */
    compared(site: number, a: unknown, b: unknown): unknown {
      meter.charge(site, agreement(a, b));
      meter.right = b;
      return a;
    },
    right: undefined as unknown,
    call(site: number, target: Anything, name: string, args: Anything[]): unknown {
      // Nothing could stop this one half way.
      if (name === 'from' && args[0]?.length > meter.left * itemsPerStep)
        meter.charge(site, args[0].length);
      meter.having(target, name);
      const result = target[name](...args);
      if (name === 'from' || lengthOf(target) + lengthOf(result) > 0)
        meter.charge(site, itemsTouched(target, name, args, result));
      return result;
    },
  };
  return meter;
}
