// Reads from a reference's class how each of its members is used, since types are gone at run time.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Members } from '../../engine/classes/sequence.js';
import { isCollection } from '../../engine/values/compare.js';
import { kitRoot } from '../kit.js';

export const isClass = (value: unknown) =>
  typeof value === 'function' && /^class\b/.test(`${value}`);

function descriptorOf(object: object | null, name: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return (
    Object.getOwnPropertyDescriptor(object, name) ??
    descriptorOf(Object.getPrototypeOf(object), name)
  );
}

type Syntax = { type?: string; [field: string]: unknown };

function returnsValue(node: Syntax): boolean {
  if (node.type === 'ReturnStatement')
    return Boolean(node.argument) && (node.argument as Syntax).type !== 'ThisExpression';
  if (/Function|Method/.test(node.type ?? '')) return false;
  return Object.values(node)
    .flat()
    .some(
      (part) => typeof (part as Syntax | null)?.type === 'string' && returnsValue(part as Syntax),
    );
}

const silence = new Map<string, boolean>();

/** Whether a method has no `return` with a value. One that gives `undefined` now and then has. */
function isSilent(source: string): boolean {
  // Only a class needs the parser, which is slow to load.
  const { parseExpression } = createRequire(join(kitRoot, 'package.json'))('@babel/parser');
  for (const code of [source, `{${source}}`]) {
    try {
      const parsed = parseExpression(code, { errorRecovery: true });
      const { body, generator } = parsed.properties?.[0] ?? parsed;
      if (body) return !generator && body.type === 'BlockStatement' && !returnsValue(body);
    } catch {
      // A method parses only as part of an object.
    }
  }
  return false;
}

/** `throws` are the members that the spec allows to throw. */
export function membersOf(
  name: string,
  instance: object,
  used: Set<string>,
  throws: string[] = [],
): Members {
  const members: Members = { properties: [], silent: [], mayThrow: throws };
  for (const member of used) {
    const descriptor = descriptorOf(instance, member);
    if (!descriptor) throw new Error(`the reference's ${name} has no method or property ${member}`);
    if (typeof descriptor.value !== 'function') members.properties.push(member);
    else {
      const source = `${descriptor.value}`;
      if (!silence.has(source)) silence.set(source, isSilent(source));
      if (silence.get(source)) members.silent.push(member);
    }
  }
  return members;
}

/** An object reaches a solution as its fields alone, so one that calls a method on it would fail. */
export function assertNoMethods(value: unknown): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (Array.isArray(value) || isCollection(value)) {
    for (const part of value) assertNoMethods(part);
    return;
  }
  const prototype = Object.getPrototypeOf(value) ?? Object.prototype;
  const [method] = Object.getOwnPropertyNames(prototype).filter((name) => !(name in {}));
  if (method) {
    throw new Error(
      `an argument is a ${prototype.constructor.name}, which would reach a solution without its method ${method}. Pass plain data, and let the starter make the object from it`,
    );
  }
  assertNoMethods(Object.values(value));
}
