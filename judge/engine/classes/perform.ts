// Makes an object and calls its methods, in a sandbox or for the reference. It runs after the
// learner's code, so it leans on as few patchable built-ins as it can.
import type { Thrown } from '../sandbox/session.js';
import { decode } from '../values/decode.js';
import { encode, Unsendable } from '../values/encode.js';
import { ANSWER_LIMIT } from '../values/format.js';
import { type MethodCall, type SequenceArgs, THREW } from './sequence.js';

type Instance = Record<string, unknown>;

const { apply, construct } = Reflect;
const { includes, slice } = Array.prototype;
const has = (names: string[], name: string): boolean => apply(includes, names, [name]);

/** A copy, since a later step may change the very list that this one returned. */
function snapshot(answer: object, member: string): unknown {
  const isIterator = typeof (answer as Instance).next === 'function' && Symbol.iterator in answer;
  try {
    const data = isIterator ? [...(answer as Iterable<unknown>)] : answer;
    return decode(encode(data, ANSWER_LIMIT), ANSWER_LIMIT);
  } catch (error) {
    throw error instanceof Unsendable ? new Error(`What ${member} gave ${error.message}.`) : error;
  }
}

function use(instance: Instance, step: MethodCall, properties: string[]): unknown {
  const member = instance[step[0]];
  if (has(properties, step[0])) return member;
  if (typeof member === 'function') return apply(member, instance, apply(slice, step, [1]));
  throw new TypeError(`the object has no method ${step[0]}.`);
}

/** What each step gave. The list ends early at an error that the sequence cannot go on after. */
export async function perform(
  type: CallableFunction,
  args: unknown[],
  describe: (error: unknown) => Thrown,
  onObject?: (made: object) => void,
): Promise<unknown[]> {
  const { 0: constructorArgs, 1: steps, 2: members } = args as SequenceArgs;
  const instance: Instance = construct(type, constructorArgs);
  onObject?.(instance);
  const answers: unknown[] = [];
  for (let i = 0; i < steps.length; i++) {
    const member = steps[i][0];
    try {
      let answer = use(instance, steps[i], members.properties);
      if (typeof (answer as Instance | undefined)?.then === 'function') answer = await answer;
      if (answer === instance || has(members.silent, member)) answers[i] = undefined;
      else answers[i] = answer && typeof answer === 'object' ? snapshot(answer, member) : answer;
    } catch (error) {
      const thrown = describe(error);
      // Running out of memory has a verdict of its own, which the sandbox gives.
      if (thrown.text === 'RangeError: Array buffer allocation failed') throw error;
      answers[i] = { [THREW]: thrown };
      if (!has(members.mayThrow, member)) break;
    }
  }
  return answers;
}
