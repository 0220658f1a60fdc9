// Runs in the sandbox, where it arrives as text: `createCaller` may use nothing outside itself.
// It loads and calls a copy as the sandbox does the learner's own code, but thousands of times over.

export interface Task {
  fn: string;
  args: unknown[];
  /** The most steps that it may take, and the size of the largest answer that is worth sending. */
  fuel: number;
  room: number;
  /** It is stopped sooner if one loop goes round, or one built-in method through items, this often. */
  most?: number;
  /** Or after this long, for a loop whose turns get ever slower in a way that no step counts. */
  mostMs?: number;
  /** For a round trip. `bytes` says that the decoder takes a Uint8Array. */
  decoder?: string;
  bytes?: boolean;
  /** Tables of 65,536 places get 256, which a case of plain letters cannot tell. */
  smallTables?: boolean;
}

// biome-ignore lint/suspicious/noExplicitAny: whatever the learner's code holds
export type Anything = any;
export type Exports = Record<string, Anything>;
export type Caller = ReturnType<typeof createCaller>;
type Load = (
  deliver: unknown,
  module: unknown,
  exports: unknown,
  console: unknown,
) => Promise<void>;

export function createCaller(load: Load) {
  const silent = new Proxy({}, { get: () => () => {} });
  // A Buffer's own would not copy.
  const { slice } = Uint8Array.prototype;
  let room = 0;

  function describe(value: Anything): string {
    if (typeof value === 'function' || typeof value === 'symbol') return typeof value;
    room -= typeof value?.length === 'number' ? value.length + 1 : 1;
    if (!(room >= 0)) throw new RangeError();
    if (typeof value === 'string') return `"${value.length}"${value}`;
    if (typeof value !== 'object' || value === null) return String(value);
    if (ArrayBuffer.isView(value)) return `<${value}>`;
    if (Array.isArray(value)) return `[${Array.from(value, describe)}]`;
    if (value instanceof Map || value instanceof Set) return `(${Array.from(value, describe)})`;
    return `{${Object.keys(value).map((key) => `${key}:${describe(value[key])}`)}}`;
  }

  /** Equal for equal values. Undefined for one that is larger than `most`, as a cycle is. */
  function fingerprint(value: unknown, most: number): string | undefined {
    room = most;
    try {
      return describe(value);
    } catch {
      return undefined;
    }
  }

  function copy(value: Anything): Anything {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    if (ArrayBuffer.isView(value)) return slice.call(value as Uint8Array);
    if (value instanceof Set) return new Set(copy([...value]));
    if (value instanceof Map) return new Map(copy([...value]));
    return Object.fromEntries(Object.keys(value).map((key) => [key, copy(value[key])]));
  }

  async function start(): Promise<Exports> {
    let named: Exports | undefined;
    const deliver: Anything = (exports: Exports) => (named ??= exports);
    const module = { exports: {} };
    load(deliver, module, module.exports, silent).catch(() => {});
    for (let turn = 0; !named && turn < 50; turn++) await undefined;
    // A top level that awaits input never ends.
    if (!named) deliver.early?.();
    const spread = (all: Anything) => (typeof all === 'function' ? { [all.name]: all } : all);
    return { ...spread(module.exports), ...spread(named?.default), ...named };
  }

  function useObject(Class: Anything, [given, steps, members]: Anything[]): unknown[] {
    const object = new Class(...given);
    return steps.map(([name, ...args]: [string]) => {
      try {
        const answer = members.properties.includes(name) ? object[name] : object[name](...args);
        if (answer === object || members.silent.includes(name)) return undefined;
        return copy(typeof answer?.next === 'function' ? [...answer] : answer);
      } catch (error) {
        if (!members.mayThrow.includes(name)) throw error;
        return { '(threw)': { text: '', stack: '' } };
      }
    });
  }

  async function perform(exports: Exports, { fn, args, decoder, bytes }: Task) {
    if (fn.startsWith('new ')) return { value: useObject(exports[fn.slice(4)], copy(args)) };
    const value: unknown = await exports[fn](...copy(args));
    if (!decoder) return { value };
    const encoded = bytes ? Uint8Array.from(value as number[]) : copy(value);
    return { value, decoded: (await (await start())[decoder](encoded)) as unknown };
  }

  return { start, perform, copy, fingerprint };
}
