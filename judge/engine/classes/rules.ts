import type { Tolerance } from '../authoring/functions.js';
import { NEW } from './sequence.js';

type Code = (...args: unknown[]) => unknown;

/** What a spec says about one function. */
export interface Rules {
  check?: Code;
  valid?: Code;
  measure?: Code;
  shrink?: Code;
  traits?: { where: string; test: Code; diagnosis?: string }[];
  tolerance?: Tolerance;
  /** Of a class: the members that may throw. */
  throws?: string[];
}

interface Written {
  functions?: Record<string, Rules>;
  classes?: Record<string, Omit<Rules, 'check'> & { check?: Record<string, Code> }>;
}

/** A spec's `functions` and `classes` in one table, by names like `sum`, `new Stack` and `Stack.pop`. */
export function rulesByFunction({ functions, classes = {} }: Written): Record<string, Rules> {
  const table = { ...functions };
  for (const [name, { check = {}, ...rules }] of Object.entries(classes)) {
    table[NEW + name] = rules;
    for (const member in check) table[`${name}.${member}`] = { check: check[member] };
  }
  return table;
}
