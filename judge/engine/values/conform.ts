import type { TypedArray } from './format.js';
import {
  asList,
  type Collection,
  field,
  isCollection,
  isList,
  isRecord,
  type List,
  type Path,
} from './shapes.js';

export type Conformed = { value: unknown } | { misfit: Path };

/** Converts an answer to the types of `model`, so that a checker need not distrust them. */
export function conform(actual: unknown, model: unknown): Conformed {
  if (isList(model)) {
    const items = asList(actual);
    if (!items) return { misfit: [] };
    return Array.isArray(model) ? conformItems(items, model) : conformNumbers(items, model);
  }
  if (isCollection(model)) {
    if (!isCollection(actual) || actual instanceof Map !== model instanceof Map)
      return { misfit: [] };
    return conformMembers(actual, model);
  }
  if (isRecord(model)) {
    if (!isRecord(actual)) return { misfit: [] };
    const value = { ...actual };
    for (const key of Object.keys(model)) {
      const part = conform(field(actual, key), model[key]);
      if ('misfit' in part) return { misfit: [key, ...part.misfit] };
      value[key] = part.value;
    }
    return { value };
  }
  const fits = model === null ? actual === null : typeof actual === typeof model;
  return fits ? { value: actual } : { misfit: [] };
}

function conformItems(items: List, model: unknown[]): Conformed {
  if (model.length === 0) return { value: Array.from(items) };
  const value: unknown[] = [];
  for (let i = 0; i < items.length; i++) {
    let part = conform(items[i], model[i % model.length]);
    // A list may mix kinds of item, and another right answer may mix them in another order.
    for (let j = 0; 'misfit' in part && j < Math.min(model.length, 100); j++) {
      const other = conform(items[i], model[j]);
      if ('value' in other) part = other;
    }
    if ('misfit' in part) return { misfit: [i, ...part.misfit] };
    value.push(part.value);
  }
  return { value };
}

function conformMembers(actual: Collection, model: Collection): Conformed {
  const keys = conformItems([...actual.keys()], [...model.keys()]);
  if ('misfit' in keys)
    return { misfit: [{ member: [...actual.keys()][keys.misfit[0] as number] }] };
  const fitted = keys.value as unknown[];
  if (actual instanceof Set) return { value: new Set(fitted) };
  const values = conformItems([...actual.values()], [...model.values()]);
  if ('value' in values)
    return { value: new Map(fitted.map((key, i) => [key, (values.value as unknown[])[i]])) };
  const [at, ...inner] = values.misfit;
  return { misfit: [{ key: fitted[at as number] }, ...inner] };
}

function conformNumbers(items: List, model: TypedArray): Conformed {
  if (items.constructor === model.constructor) return { value: items };
  const value = new (model.constructor as new (length: number) => TypedArray)(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return { misfit: [i] };
    value[i] = item;
    if (value[i] !== item && !(value instanceof Float32Array)) return { misfit: [i] };
  }
  return { value };
}
