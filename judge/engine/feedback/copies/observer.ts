// Runs in the sandbox, where it arrives as text: `createObserver` may use nothing outside itself.
import type { Anything } from './caller.js';
import type { Meter } from './meter.js';

/** The methods that the observer looks into. */
export const OBSERVED_METHODS =
  /^(sort|toSorted|charCodeAt|codePointAt|at|get|from|of|fill|indexOf|findIndex)$/;

export type Oddity = { site: number } & (
  | { kind: 'outside'; key: string; length: number; madeAt?: number; writing: boolean }
  | { kind: 'unset'; key: string; madeAt?: number }
  | { kind: 'no-value'; value: string }
  | { kind: 'wraps'; value: number; stored: number; type: string; madeAt?: number }
  | { kind: 'comparator'; value: string }
  | { kind: 'text-order'; first: number; second: number }
  | { kind: 'not-found' }
  | { kind: 'string-write' }
  | { kind: 'shared-fill' }
);

/** What becomes of the value at a site. `made` is where an array may come into being. */
export type Use = 'kept' | 'made' | 'tested' | 'computed';
export type Kind = 'number' | 'string' | 'boolean' | 'list' | 'other' | 'nothing';
export type Observer = ReturnType<typeof createObserver>;

/** Notes the first of each oddity in a run, and the kind of value that each site gives. */
export function createObserver(meter: Meter, uses: Use[]) {
  const oddities = new Map<string, Oddity>();
  const kinds: Record<number, Kind> = {};
  const makers = new WeakMap<object, number>();
  /** Right code reads past the end on purpose, so this counts only once its value is used. */
  let emptyRead: Oddity | undefined;
  let latest = 0;

  const isTyped = (value: unknown): boolean => ArrayBuffer.isView(value);
  const isList = (value: unknown) => Array.isArray(value) || isTyped(value);
  const isNothing = (value: unknown) => value === undefined || Number.isNaN(value);
  const kindOf = (value: unknown) =>
    (/^(number|string|boolean)$/.test(typeof value)
      ? typeof value
      : isList(value)
        ? 'list'
        : 'other') as Kind;
  const keyText = (key: unknown) =>
    /^(-?[\d.]+|NaN|undefined)$/.test(String(key))
      ? String(key)
      : JSON.stringify(String(key).slice(0, 20));
  const note = (oddity: Oddity) => oddities.has(oddity.kind) || oddities.set(oddity.kind, oddity);
  const used = (site: number, value: unknown) =>
    note(emptyRead ?? { kind: 'no-value', site, value: String(value) });

  function missing(site: number, target: Anything, key: unknown, writing = false): Oddity {
    const { length } = target;
    const found = { site, key: keyText(key), madeAt: makers.get(target) };
    const inside = Number.isInteger(Number(key)) && Number(key) >= 0 && Number(key) < length;
    return inside || !(isList(target) || typeof target === 'string')
      ? { kind: 'unset', ...found }
      : { kind: 'outside', ...found, length, writing };
  }

  function checkStored(site: number, list: Anything, value: unknown, stored: number): void {
    const type = list.constructor.name;
    if (Number.isInteger(value) && value !== stored && !type.startsWith('Float'))
      note({ kind: 'wraps', site, value: Number(value), stored, type, madeAt: makers.get(list) });
  }

  function read(site: number, target: Anything, key: string): unknown {
    const value = target[key];
    if (value === undefined && uses[site] !== 'tested') emptyRead = missing(site, target, key);
    return value;
  }

  function store(site: number, target: Anything, key: string, value: unknown): void {
    if (typeof target === 'string') note({ kind: 'string-write', site });
    if (Number.isNaN(value) || (value === undefined && emptyRead)) used(site, value);
    if (typeof target !== 'string') target[key] = value;
    if (!isTyped(target)) return;
    if (target[key] === undefined) note(missing(site, target, key, true));
    else checkStored(site, target, value, target[key]);
  }

  /** With a `site`, a `target` and a `key`, its `value` stands in for the left of an assignment. */
  const slot: Anything = {
    get value() {
      const value = read(this.site, this.target, this.key);
      if (value === undefined && uses[this.site] === 'computed') used(this.site, value);
      return value;
    },
    set value(value) {
      store(this.site, this.target, this.key, value);
    },
  };

  function sort(site: number, target: Anything, name: string, compare: Anything): unknown {
    const watched = (a: unknown, b: unknown) => {
      const value = compare(a, b);
      if (Number.isNaN(value) && emptyRead) note(emptyRead);
      else if (typeof value === 'boolean' || Number.isNaN(value))
        note({ kind: 'comparator', site: latest, value: String(value) });
      return value;
    };
    const sorted = meter.call(site, target, name, compare ? [watched] : []) as number[];
    if (compare || !Array.isArray(sorted)) return sorted;
    const at = sorted.findIndex((item, i) => typeof item === 'number' && item > sorted[i + 1]);
    if (at >= 0) note({ kind: 'text-order', site, first: sorted[at], second: sorted[at + 1] });
    return sorted;
  }

  return {
    saw<T>(site: number, value: T): T {
      latest = site;
      if (isNothing(value) && uses[site] === 'computed') used(site, value);
      if (value === undefined) kinds[site] ??= 'nothing';
      else if ((kinds[site] ?? 'nothing') === 'nothing') kinds[site] = kindOf(value);
      if (uses[site] === 'made' && isList(value) && !makers.has(value as object))
        makers.set(value as object, site);
      return value;
    },
    kinds,
    read,
    slot: (site: number, target: Anything, key: string) => ({ __proto__: slot, site, target, key }),
    call(site: number, target: Anything, name: string, args: Anything[]): unknown {
      if (/sort/i.test(name) && isList(target)) return sort(site, target, name, args[0]);
      const result = /^(from|fill|indexOf)$/.test(name)
        ? (meter.call(site, target, name, args) as Anything)
        : target[name](...args);
      if (/^(get|at|.*At)$/.test(name) && isNothing(result) && uses[site] !== 'tested')
        emptyRead = missing(site, target, args[0]);
      if (/ndex/.test(name) && result === -1 && uses[site] === 'made')
        note({ kind: 'not-found', site });
      if (name === 'fill' && target.length > 1 && typeof args[0] === 'object' && args[0])
        note({ kind: 'shared-fill', site });
      const given = name === 'of' ? args : name === 'from' && args.length === 1 && args[0];
      if (isTyped(result) && isList(given))
        for (let i = 0; i < given.length; i++) checkStored(site, result, given[i], result[i]);
      return result;
    },
    /** The oddities since the last report, earliest first. */
    report(threw: boolean) {
      const isOfEmpty = emptyRead?.kind === 'outside' && emptyRead.length === 0;
      if (emptyRead && (threw || isOfEmpty)) note(emptyRead);
      const found = [...oddities.values()];
      oddities.clear();
      emptyRead = undefined;
      return found;
    },
  };
}
