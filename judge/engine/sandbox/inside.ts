// What every sandbox does with a loaded bundle. It runs after the learner's code, which may have
// patched any prototype, so it calls only functions captured here.
import { perform } from '../classes/perform.js';
import { NEW } from '../classes/sequence.js';
import type { Call, Thrown } from './session.js';

/** The name of the learner's bundle in stack traces. */
export const BUNDLE_NAME = 'submission.bundle';

export type Exports = Record<string, unknown>;

const { apply } = Reflect;
const { keys } = Object;
const { slice } = String.prototype;

export function describeThrown(error: unknown): Thrown {
  try {
    const { stack } = (error ?? {}) as { stack?: unknown };
    return {
      text: apply(slice, typeof error === 'symbol' ? 'a symbol' : `${error}`, [0, 1000]),
      stack: typeof stack === 'string' ? apply(slice, stack, [-10_000]) : '',
    };
  } catch {
    return { text: 'a value that cannot be shown', stack: '' };
  }
}

/** Named exports, and those of a default export, as CommonJS and `export default {…}` give. */
export function gatherExports(namespace: Exports, moduleExports?: unknown): Exports {
  const all: Exports = { __proto__: null };
  const add = (source: Exports) => {
    const names = keys(source);
    for (let i = 0; i < names.length; i++) all[names[i]] = source[names[i]];
  };
  const addDefault = (value: unknown) => {
    if (typeof value === 'function') all[value.name] = value;
    else if (typeof value === 'object' && value !== null) add(value as Exports);
  };
  addDefault(moduleExports);
  addDefault(namespace.default);
  add(namespace);
  return all;
}

export function exportNames(exported: Exports): { functions: string[]; others: string[] } {
  const functions: string[] = [];
  const others: string[] = [];
  const names = keys(exported);
  for (let i = 0; i < names.length; i++) {
    const list = typeof exported[names[i]] === 'function' ? functions : others;
    list[list.length] = names[i];
  }
  return { functions, others };
}

/** An export that is not a function is simply read, as an attempt's declaration is. */
export function invoke(
  exported: Exports,
  { fn, args }: Call,
  onObject?: (made: object) => void,
): unknown {
  if (apply(slice, fn, [0, NEW.length]) === NEW)
    return perform(
      exported[apply(slice, fn, [NEW.length])] as CallableFunction,
      args,
      describeThrown,
      onObject,
    );
  const target = exported[fn];
  return typeof target === 'function' ? apply(target, exported, args) : target;
}

export const isPromise = (value: unknown) =>
  typeof (value as Promise<unknown> | undefined)?.then === 'function';
